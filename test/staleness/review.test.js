import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { Cache } from "../../mcp-server/src/repo/cache.ts";
import { findStaleDocs } from "../../mcp-server/src/staleness/find-stale-docs.ts";
import { reviewDoc } from "../../mcp-server/src/staleness/review-doc.ts";
import { connect } from "../support/mcp-client.js";
import { project } from "../support/project.js";

const DOC = "docs/auth.md";
const code = (top, bottom = 0) => ({
  "src/auth.ts": `export const top = ${top};\n\n// one\n// two\n// three\n\nexport const bottom = ${bottom};\n`,
});
const review = async (repo, doc = DOC) => reviewDoc(await repo.open(), doc);
const row = async (repo, cache) => (await findStaleDocs(await repo.open(cache), { showFresh: true })).docs[0];
const behind = async (repo) => (await row(repo)).commitsBehind;

/** A doc that is one commit behind on main, and three on the checked-out branch `work`. */
function drifted() {
  const repo = project({ [DOC]: "# Auth\n\nHow people sign in.\n", ...code(0) });
  repo.commit(code(1));
  repo.git("switch", "--create", "work");
  for (const top of [2, 3]) repo.commit(code(top));
  return repo;
}

async function reviewedOnBranch() {
  const repo = drifted();
  await review(repo);
  repo.commit({}, "Review");
  repo.git("switch", "main");
  return repo;
}

function squash(repo) {
  repo.git("merge", "--squash", "work");
  repo.commit({}, "Squash");
  repo.git("branch", "-D", "work");
}

test("a review resets a remembered result, and later commits count, even back to the reviewed content", async () => {
  const [repo, cache] = [drifted(), new Cache()];
  const { lastUpdated, commitsBehind } = await row(repo, cache);
  expect(commitsBehind).toBe(3);
  for (const top of [4, 5]) {
    await review(repo);
    expect(await row(repo, cache)).toMatchObject({ commitsBehind: 0, ageDays: 0, score: 0, reasons: [], lastUpdated });
    repo.commit(code(top));
    expect((await row(repo, cache)).commitsBehind).toBe(1);
  }
  repo.commit(code(4));
  expect(await behind(repo)).toBe(2);
});

test("it covers uncommitted work", async () => {
  const repo = drifted();
  repo.write(code(4));
  await review(repo);
  repo.commit();
  expect(await behind(repo)).toBe(0);
});

test("it survives a squash, in a clone that lacks the reviewed commit", async () => {
  const repo = await reviewedOnBranch();
  const reviewed = repo.git("rev-parse", "work~");
  squash(repo);
  const clone = repo.clone();
  expect(() => clone.git("cat-file", "-e", reviewed)).toThrow();
  expect(await behind(clone)).toBe(0);
  clone.commit(code(4));
  expect(await behind(clone)).toBe(1);
});

test.each([
  ["squash", squash],
  ["rebase", (repo) => repo.git("rebase", "main", "work")],
  ["merge", (repo) => repo.git("merge", "--no-edit", "work")],
])("after a %s, only what main did to the same file meanwhile counts", async (_, land) => {
  const repo = await reviewedOnBranch();
  repo.commit(code(1, 1));
  land(repo);
  expect(await behind(repo.clone("--single-branch"))).toBe(1);
});

test("a change after the review counts though it is squashed with it", async () => {
  const repo = await reviewedOnBranch();
  repo.git("switch", "work");
  repo.commit(code(4));
  repo.git("switch", "main");
  squash(repo);
  expect(await behind(repo)).toBe(1);
});

test("a rebase keeps the review of code that was edited and then moved", async () => {
  const repo = drifted();
  repo.commit({ [DOC]: "# Sessions\n\nSee [the code](../lib/session.ts).\n" });
  repo.commit(code(4));
  repo.commit({ "src/auth.ts": null, "lib/session.ts": code(4)["src/auth.ts"] });
  expect(await behind(repo)).toBe(2);
  await review(repo);
  repo.commit({}, "Review");
  repo.git("rebase", "--force-rebase", "main");
  expect(await behind(repo)).toBe(0);
});

test("it follows a moved doc, whose next review replaces it", async () => {
  const repo = drifted();
  await review(repo);
  repo.git("mv", "docs", "guide");
  expect(await behind(repo)).toBe(0);
  repo.commit();
  expect(await behind(repo)).toBe(0);
  const { record } = await review(repo, "guide/auth.md");
  expect(readdirSync(repo.path(".docwitness/reviews"))).toEqual([record.split("/").at(-1)]);
});

test("it hides no error", async () => {
  const source = (name) => ({ "src/auth.ts": `export function ${name}(id) {\n  return find(id);\n}\n` });
  const repo = project({ "docs/loadUser.md": "# Auth\n\nCall `loadUser()`.\n", ...source("loadUser") });
  repo.commit(source("fetchUser"));
  const { status, stdout } = repo.run("review", "docs/loadUser.md");
  expect([status, stdout]).toEqual([0, expect.stringContaining("stays critical until you fix 1 error")]);
  expect((await row(repo)).level).toBe("critical");
});

test("what is no doc is refused, and a newer file is named and kept", async () => {
  const repo = drifted();
  for (const path of ["src/auth.ts", "docs"]) await expect(review(repo, path)).rejects.toThrow(`${path}: is not a doc`);
  const { record } = await review(repo);
  repo.write({ [record]: '{"version":2}' });
  for (const attempt of [review, row]) await expect(attempt(repo)).rejects.toThrow(`${record}: has version 2`);
  expect(repo.read(record)).toBe('{"version":2}');
});

test("an agent can review a doc", async () => {
  const repo = drifted();
  const result = await (await connect(repo.dir)).callTool({ name: "review_doc", arguments: { doc: DOC } });
  expect(result.isError).toBeFalsy();
  expect(await behind(repo)).toBe(0);
});
