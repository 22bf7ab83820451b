// Git LFS is not needed to run these: they write its pointers and its store as it does.
import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { OVEN, RENAME, wordsOf } from "../support/oven.js";
import { project } from "../support/project.js";

const PAGE = "# Tables\n\n## Times\n\nSee [this](lost.md).\n";
const EDITED = `${PAGE}\nAnd [that](gone.md).\n`;
const idOf = (text) => createHash("sha256").update(text).digest("hex");
const pointerTo = (text) =>
  `version https://git-lfs.github.com/spec/v1\noid sha256:${idOf(text)}\nsize ${text.length}\n`;
const stored = (text) => ({ [`.git/lfs/objects/${idOf(text).replace(/(..)(..)/, "$1/$2/$&")}`]: text });
const withPointer = () => project({ ...OVEN, "tables.md": pointerTo(PAGE), "index.md": "[Times](tables.md#times)\n" });

test("a page that was not fetched is skipped with a warning, and lacks no heading", () => {
  expect(withPointer().json("audit")).toMatchObject({
    findings: [],
    warnings: [expect.stringMatching(/^tables\.md.*LFS/)],
  });
});

test("a page that was fetched has not changed, and an edit to it is blamed only for what it adds", () => {
  const repo = withPointer();
  repo.write({ "tables.md": PAGE, ...stored(PAGE) });
  expect(wordsOf(repo, "impact")).toEqual([]);
  repo.write({ "tables.md": EDITED });
  expect(wordsOf(repo, "impact")).toEqual(["gone.md"]);
});

test("a change to a page that was not fetched does not pass", () => {
  const repo = withPointer();
  repo.commit({ "tables.md": pointerTo(EDITED) });
  expect(repo.run("impact", "--since", "HEAD~")).toMatchObject({
    status: 3,
    stderr: expect.stringContaining("git lfs fetch"),
  });
  repo.write({ ...stored(PAGE), ...stored(EDITED) });
  expect(wordsOf(repo, "impact", "--since", "HEAD~")).toEqual(["gone.md"]);
});

test("nor does a rename that could have broken it, unless the audit ignores that page", () => {
  const repo = withPointer();
  repo.write({ ...RENAME, "README.md": OVEN["README.md"].replace("warm", "heat") });
  expect(repo.run("impact")).toMatchObject({ status: 3, stderr: expect.stringContaining("tables.md") });
  repo.write({ ".docwitness.yml": "audit:\n  ignore: [tables.md]\n" });
  expect(repo.json("impact").exit).toBe(0);
});

test("history reads its earlier versions from the store", () => {
  const [repo, renamed] = [withPointer(), PAGE.replace("Times", "Hours")];
  const commit = repo.commit({ "tables.md": pointerTo(renamed) });
  repo.write({ "tables.md": renamed, ...stored(PAGE), ...stored(renamed) });
  expect(repo.json("audit", "index.md").findings).toMatchObject([
    { replacement: "tables.md#hours", evidence: { commit } },
  ]);
});

test("data that was not fetched stops no gate", () => {
  const repo = withPointer();
  repo.commit({ "data.json": pointerTo("{}"), "index.md": "Call `warmOven()`.\n" });
  expect(repo.json("impact", "--since", "HEAD~").exit).toBe(0);
});

test("updating the baseline keeps the entries of a page that was not fetched", () => {
  const repo = withPointer();
  repo.write({ "tables.md": PAGE });
  repo.run("audit", "--update-baseline");
  repo.git("checkout", "tables.md");
  repo.run("audit", "--update-baseline", "--no-cache");
  expect(repo.read(".docwitness/baseline.json")).toContain("lost.md");
});

test("a pointer is not written to", () => {
  const repo = project({ ...OVEN, "CHANGELOG.md": pointerTo("# Changelog\n") });
  repo.commit({}, "feat: add a grill");
  expect(repo.run("changelog", "--write")).toMatchObject({
    status: 3,
    stderr: expect.stringContaining("git lfs pull"),
  });
  expect(repo.git("status", "--short")).toBe("");
});
