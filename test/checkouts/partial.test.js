import { expect, test } from "vitest";
import { RENAME, renamedOven, wordsOf } from "../support/oven.js";

function cloneWith(filter) {
  const origin = renamedOven({ "docs/tips.md": "See [this](lost.md).\n" });
  origin.git("tag", "v1.0.0", "HEAD~");
  origin.commit({}, "feat: add a grill");
  origin.git("config", "uploadpack.allowFilter", "true");
  return origin.clone(`--filter=${filter}`);
}

test.each(["blob:none", "tree:0"])("with %s, a comparison that lacks its old side does not pass", (filter) => {
  const repo = cloneWith(filter);
  for (const command of [["impact"], ["pr", "comment"]])
    expect(repo.run(...command, "--since", "v1.0.0")).toMatchObject({
      status: 3,
      stderr: expect.stringContaining("--filter"),
    });
  expect(repo.json("impact", "--since", "HEAD~").exit).toBe(0);
});

test.each(["blob:none", "tree:0"])("with %s, the reports say what they can, and warn", (filter) => {
  const repo = cloneWith(filter);
  const [audit, stale, changelog] = ["audit", "stale", "changelog"].map((command) => repo.json(command));
  expect(audit.findings).toMatchObject([{ text: "lost.md" }]);
  expect(changelog.entries).toContainEqual(expect.objectContaining({ section: "Added" }));
  for (const { warnings } of [audit, stale, changelog])
    expect(warnings).toContainEqual(expect.stringContaining("clone"));
});

test("without old folders, no doc is called fresh", () => {
  const { docs } = cloneWith("tree:0").json("stale", "--show-fresh");
  expect(docs.find(({ file }) => file === "README.md").level).toBe("unknown");
});

test("grafts cut no history", () => {
  const repo = renamedOven();
  repo.write({ ".git/info/grafts": `${repo.commit({ "notes.txt": "" })}\n` });
  expect(repo.git("rev-list", "--count", "HEAD")).toBe("1");
  expect(wordsOf(repo, "audit")).toEqual(["warmOven"]);
});

test("a shallow clone is compared with its parent, but not with a branch whose fork point it lacks", () => {
  const origin = renamedOven();
  origin.git("branch", "parent", "HEAD~");
  origin.git("checkout", "-b", "other", "parent");
  origin.commit(RENAME, "Rename it here too");
  const repo = origin.clone("--depth=1", "--no-single-branch", "--branch=main");
  expect(wordsOf(repo, "impact", "--since", "origin/parent")).toEqual(["warmOven"]);
  repo.git("fetch", "--depth=1", "origin", origin.commit({ "notes.txt": "" }));
  repo.git("reset", "--hard", "FETCH_HEAD");
  expect(repo.run("impact", "--since", "origin/main")).toMatchObject({
    status: 3,
    stderr: expect.stringContaining("--unshallow"),
  });
});
