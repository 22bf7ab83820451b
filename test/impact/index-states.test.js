import { expect, test } from "vitest";
import { declaring, OVEN, RENAME, wordsOf } from "../support/oven.js";
import { project } from "../support/project.js";

/** A topic branch in the middle of merging main. */
function merging(onMain, onTopic) {
  const repo = project(OVEN);
  repo.git("branch", "topic");
  repo.commit(onMain);
  repo.git("checkout", "topic");
  repo.commit(onTopic);
  repo.git("merge", "--no-commit", "main");
  return repo;
}

test("a merge is not blamed for what the other branch had wrong, even in a doc that this one moved", () => {
  const repo = merging(RENAME, { "README.md": null, "guide.md": OVEN["README.md"] });
  for (const flags of [[], ["--staged"]])
    expect(repo.json("impact", ...flags)).toMatchObject({ exit: 0, findings: [] });
});

test("a line that is wrong only once both branches meet is the merge's", () => {
  const repo = merging(RENAME, { "guide.md": "Use `warmOven()` twice.\n" });
  expect(repo.json("impact", "--staged").findings).toMatchObject([{ file: "guide.md", text: "warmOven" }]);
});

test("so is what is changed while it is concluded", () => {
  const repo = merging({ "notes.txt": "" }, { "todo.txt": "" });
  repo.write({ "src/index.ts": declaring("bake") });
  repo.git("add", "--all");
  expect(wordsOf(repo, "impact", "--staged")).toEqual(["warmOven"]);
});

test("a file that is only meant to be added is not staged, but an empty one is", () => {
  const repo = project(OVEN);
  repo.write({ "guide.md": "[a](later.md) and [b](empty.md)\n", "later.md": "# Later\n", "empty.md": "" });
  repo.git("add", "guide.md", "empty.md");
  repo.git("add", "--intent-to-add", "later.md");
  expect(wordsOf(repo, "impact", "--staged")).toEqual(["later.md"]);
});
