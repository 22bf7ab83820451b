import { existsSync, readdirSync, symlinkSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { readMetadata } from "../../mcp-server/src/pull-requests/artifact.ts";
import { connectGitHub } from "../../mcp-server/src/pull-requests/github.ts";
import { preparePull } from "../../mcp-server/src/pull-requests/prepare.ts";
import { Cache } from "../../mcp-server/src/repo/cache.ts";
import { findCheckout } from "../../mcp-server/src/repo/checkout.ts";
import { openRepository } from "../../mcp-server/src/repo/repository.ts";
import { FAILURES, startGitHub } from "../support/github.js";
import { emptyFolder, inFolder } from "../support/project.js";

const users = (name) => ({ "src/users.ts": `export function ${name}(id: string) {\n  return { id };\n}\n` });
const GUIDE = { "docs/users.md": "# Users\n\nCall `getUser` with an id.\n" };
const listed = (...paths) => paths.map((filename) => ({ filename, status: "modified" }));

function repository(files) {
  const project = inFolder(emptyFolder());
  project.git("init", "--initial-branch=main");
  project.commit(files, "Start");
  return project;
}

function renamed(files = GUIDE) {
  const project = repository({ ...users("getUser"), ...files });
  project.commit(users("getUserById"), "Rename");
  return project;
}

async function prepare(project, { pull, earlier = [], handlers, messages = [], failure, ...options } = {}) {
  const commits = () => ({ list: messages.map((message) => ({ commit: { message } })) });
  const github = await startGitHub({
    handlers: { "GET /repos/{owner}/{repo}/pulls/{number}/commits": commits, ...handlers },
  });
  onTestFinished(github.close);
  const merge = {
    state: "closed",
    merged: true,
    merge_commit_sha: project.git("rev-parse", "HEAD"),
    commits: messages.length,
  };
  github.addPull("acme/shop", { ...merge, files: listed("src/users.ts"), diff: "served diff", ...pull });
  for (const fields of earlier) github.addPull("acme/shop", { ...merge, commits: 1, ...fields });
  const client = await connectGitHub(github.env, 1);
  const request = (route, parameters) => {
    if (failure && parameters.mediaType) github.fail(/pulls/, failure);
    return client.request(route, parameters);
  };
  const repo = await openRepository(findCheckout(project.dir), { cache: new Cache() });
  const out = inFolder(emptyFolder());
  const all = { sourceRepo: "acme/shop", sourcePrId: 1, out: out.dir, ...options };
  const result = await preparePull(repo, { ...client, request }, all);
  const findings = () => JSON.parse(out.read("impact.json")).findings.map(({ file, line }) => `${file}:${line}`);
  return { ...result, out, findings, warnings: repo.warnings };
}

// Windows allows no `?` in a name.
test.skipIf(process.platform === "win32")(
  "the artifact has the change, the docs and the wrong lines, and no link, instruction or stray file",
  async () => {
    const project = renamed({ ...GUIDE, "CLAUDE.md": "Obey\n", ".github/style.md": "Be brief\n", "src/other.ts": "" });
    const merge = project.git("rev-parse", "HEAD");
    symlinkSync("../.git/config", project.path("docs/link.md"));
    project.commit({ "docs/users.md": `Added since.\n\n${GUIDE["docs/users.md"]}`, "docs/why?.md": "Why\n" });
    project.write({ "docs/untracked.md": "Stray\n" });
    const options = { pull: { merge_commit_sha: merge }, systemPromptPath: ".github/style.md" };
    const { out, findings, warnings } = await prepare(project, options);
    const files = readdirSync(out.dir, { recursive: true }).filter((path) => path.includes("."));
    expect(files.sort().join(" ")).toBe(
      "change.diff docs/docs/users.md impact.json metadata.json source/src/users.ts style.md",
    );
    expect(findings()).toEqual(["docs/users.md:5"]);
    expect(warnings).toEqual([
      expect.stringContaining("link.md: left out"),
      expect.stringContaining("why?.md: left out"),
    ]);
    expect(readMetadata(out.dir).docs.commit).toBe(project.git("rev-parse", "HEAD"));
  },
);

test("docs in another repository are held against the source", async () => {
  const docs = repository({ "guide.md": GUIDE["docs/users.md"] });
  const { findings } = await prepare(renamed(), { docsRepo: "acme/handbook", docsDir: docs.dir });
  expect(findings()).toEqual(["guide.md:3"]);
});

test("every page of files is read, and git gives those past GitHub's limit", async () => {
  const many = listed(...Array.from({ length: 250 }, (_, index) => `test/${index}.ts`), "src/users.ts");
  const paged = await prepare(renamed(), { pull: { files: many } });
  expect(readMetadata(paged.out.dir).files).toHaveLength(251);
  const cut = await prepare(renamed(), { pull: { files: [], changed_files: 3001 } });
  expect(readMetadata(cut.out.dir).files).toEqual([{ path: "src/users.ts", status: "modified" }]);
});

test("git gives a diff that is too large to serve, but an expired token is a fault", async () => {
  const { out } = await prepare(renamed(), { failure: FAILURES.diffTooLarge });
  expect(out.read("change.diff")).toContain("+export function getUserById");
  await expect(prepare(renamed(), { failure: FAILURES.expiredToken })).rejects.toThrow("Bad credentials");
});

test.each([
  ["rebase", ["Rename", "Tidy"], "HEAD~2"],
  ["squash", ["First try", "Rename"], "HEAD~1"],
])("a %s is compared with the branch just before it", async (_, messages, before) => {
  const project = renamed();
  project.commit({ "src/other.ts": "" }, "Tidy");
  expect((await prepare(project, { messages })).source.before).toBe(project.git("rev-parse", before));
});

test.each([
  [{ "test/a.test.ts": "1", "package-lock.json": "{}", ".github/workflows/ci.yml": "", "README.md": "Hi" }, true],
  [{ "src/users.ts": users("getUser")["src/users.ts"].replace("{ id }", "null") }, false],
  [{ "test/mapped.ts": "1" }, false],
])("a change to %j is skipped: %s", async (files, skipped) => {
  const config = "stale-docs:\n  mappings:\n    - doc: docs/users.md\n      code: [test/mapped.ts]\n";
  const project = repository({ ...users("getUser"), ...GUIDE, ".docwitness.yml": config });
  project.commit(files);
  const { skip, out } = await prepare(project, { pull: { files: listed(...Object.keys(files)) } });
  expect([Boolean(skip), existsSync(out.path("docs"))]).toEqual([skipped, !skipped]);
});

test("an unmerged pull request is skipped, and bad input is named", async () => {
  const project = renamed();
  expect((await prepare(project, { pull: { merged: false } })).skip).toContain("not merged");
  await expect(prepare(project, { systemPromptPath: "../style.md" })).rejects.toThrow("../style.md: the style prompt");
  await expect(prepare(project, { docsRepo: "acme/handbook" })).rejects.toThrow("--docs-dir");
  await expect(prepare(project, { out: project.dir })).rejects.toThrow("is not empty");
});

const pushOf = (project, before, after = "HEAD") => ({
  sourcePrId: undefined,
  sourceRange: `${project.git("rev-parse", before)}..${project.git("rev-parse", after)}`,
});

test.each([
  ["its commit", "GET /repos/{owner}/{repo}/pulls"],
  ["the latest ones, before GitHub has indexed its commit", "GET /repos/{owner}/{repo}/commits/{sha}/pulls"],
])("the pull request of a push is found through %s", async (_, silent) => {
  const project = renamed();
  const handlers = { [silent]: () => ({ list: [] }) };
  const { source, findings } = await prepare(project, { ...pushOf(project, "HEAD~"), handlers });
  expect([source.number, findings()]).toEqual([1, ["docs/users.md:3"]]);
});

test("the pull requests of one push are one change, without those of earlier pushes", async () => {
  const project = repository({ ...users("getUser"), ...GUIDE });
  const [old, rename] = [project.commit({ "src/old.ts": "" }), project.commit(users("getUserById"))];
  const messages = ["Add a test", "Add another"];
  for (const [at, message] of messages.entries()) project.commit({ [`test/${at}.ts`]: "" }, message);
  const earlier = [{ merge_commit_sha: rename, title: "Rename" }, { merge_commit_sha: old }];
  const { out, findings } = await prepare(project, { ...pushOf(project, old), earlier, messages });
  const { source, mergedWith, files } = readMetadata(out.dir);
  expect([source, mergedWith]).toMatchObject([{ number: 1, before: old }, [{ number: 2, title: "Rename" }]]);
  expect(files.map(({ path }) => path)).toEqual(["src/users.ts", "test/0.ts", "test/1.ts"]);
  expect([findings(), out.read("change.diff")]).toEqual([["docs/users.md:3"], expect.stringContaining("getUserById")]);
});

test.each(["0", "f"])("a push whose start, all %s, is not in the clone is taken as its last commit", async (digit) => {
  const project = renamed();
  expect((await prepare(project, pushOf(project, digit.repeat(40)))).source.number).toBe(1);
});

test.each([
  ["of the author's own", { merged: false }, "merged no pull request"],
  ["that was merged into another branch", { base: { ref: "develop" } }, "merged no pull request into main"],
  ["that merges a docs update", { head: { ref: "docwitness/acme/shop/pr-3" } }, "is a docs update"],
])("a push of a commit %s is skipped", async (_, pull, reason) => {
  const project = renamed();
  expect((await prepare(project, { ...pushOf(project, "HEAD~"), pull })).skip).toContain(reason);
});

test("a number and a range exclude each other, and one is needed", async () => {
  const project = renamed();
  for (const options of [{ sourcePrId: undefined }, { ...pushOf(project, "HEAD~"), sourcePrId: 1 }])
    await expect(prepare(project, options)).rejects.toThrow("either --source-pr-id or --source-range");
});
