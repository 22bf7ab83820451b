import { execFile } from "node:child_process";
import { afterEach, beforeEach, describe, expect, test } from "vitest";
import { writeMetadata } from "../../mcp-server/src/pull-requests/artifact.ts";
import { publishPatch } from "../../mcp-server/src/pull-requests/publish/publish.ts";
import { FAILURES, startGitHub } from "../support/github.js";
import { emptyFolder, inFolder, isolatedEnv, LAUNCHER, project } from "../support/project.js";

const BRANCH = "docwitness/acme/shop/pr-7";
const code = (name) => ({ "src/users.js": `export function ${name}(id) {\n  return users.get(id);\n}\n` });
const page = (name, more = "") => `# Users\n\n## Lookup\n\nCall \`${name}(id)\` for a user.\n${more}`;
const PAGES = { "docs/users.md": page("getUser"), "docs/index.md": "See [users](users.md#lookup) and `getUser()`.\n" };
const FIXED = { "docs/users.md": page("findUser") };

let github;
beforeEach(async () => {
  github = await startGitHub();
});
afterEach(() => github.close());

/** A merged rename, a clone of its docs with a remote, and the artifacts' folder. */
function merged({ separate = false, title = "Rename getUser" } = {}) {
  const source = project({ "package.json": '{"name":"shop"}', ...code("getUser"), ...(separate ? {} : PAGES) });
  const [before, commit] = [source.git("rev-parse", "HEAD"), source.commit(code("findUser"), "Rename")];
  const author = separate ? project({ ...PAGES, "docs/flow.png": "\0" }) : source;
  const remote = author.clone("--bare");
  const docs = remote.clone(...(separate ? ["--depth=1"] : []));
  const base = author.git("rev-parse", "HEAD");
  const artifacts = inFolder(emptyFolder());
  const url = "https://github.example/acme/shop/pull/7";
  writeMetadata(artifacts.dir, {
    source: { repository: "acme/shop", number: 7, url, title, body: "", author: "someone", before, commit },
    docs: { repository: separate ? "acme/docs" : "acme/shop", branch: "main", commit: base },
    files: [],
  });
  const generate = (files) => {
    const work = remote.clone();
    work.git("checkout", base);
    work.commit(files);
    artifacts.write({ "docs.patch": `${work.git("diff", "--binary", "HEAD~")}\n` });
  };
  const publish = async (files, options) => {
    generate(files);
    const folders = { prepared: artifacts.dir, generated: artifacts.dir, docsDir: docs.dir };
    return publishPatch(await (separate ? source : docs).open(), { ...folders, ...options }, github.env, 1);
  };
  return {
    remote,
    docs,
    artifacts,
    generate,
    publish,
    branches: () => remote.git("branch", "--format=%(refname:short)"),
  };
}

describe.each([
  ["the same repository", false, "acme/shop"],
  ["a separate repository", true, "acme/docs"],
])("docs in %s", (_name, separate, repository) => {
  test("a pull request is opened in spite of old errors, and a rerun updates it", async () => {
    const { remote, docs, publish } = merged({ separate });
    expect(await publish(FIXED)).toMatchObject({ outcome: "opened", findings: [], pull: { number: 1 } });
    const first = remote.git("rev-parse", BRANCH);
    expect((await publish(FIXED)).outcome).toBe("updated");
    expect(remote.git("rev-parse", BRANCH)).toBe(first);
    await publish({ "docs/users.md": page("findUser", "\nIt is quick.\n") }, { titlePrefix: "[docs]" });
    expect(remote.git("show", `${BRANCH}:docs/users.md`)).toContain("It is quick.");
    expect(remote.git("rev-parse", `${BRANCH}~`)).toBe(remote.git("rev-parse", "main"));
    const [head, base, body] = [{ ref: BRANCH }, { ref: "main" }, expect.stringContaining("/acme/shop/pull/7)")];
    expect(github.pulls).toMatchObject([{ repository, head, base, body, title: "[docs] update for acme/shop#7" }]);
    expect(docs.git("status", "--porcelain")).toBe("");
  });

  test.each([
    ["a removed name", { "docs/new.md": page("getUser") }, "docs/new.md"],
    ["one that it silences", { "docs/new.md": `<!-- docwitness-ignore-file -->\n${page("getUser")}` }, "docs/new.md"],
    ["a link of another page", { "docs/users.md": "# Users\n" }, "docs/index.md"],
  ])("a new error is rejected: %s", async (_kind, files, file) => {
    const { publish, branches } = merged({ separate });
    expect(await publish(files)).toMatchObject({ outcome: "rejected", findings: [{ file }] });
    expect([branches(), github.requests]).toEqual(["main", []]);
  });
});

test("a page may link to an image of the separate repository, and move with its old error", async () => {
  const files = {
    "docs/index.md": null,
    "docs/start.md": PAGES["docs/index.md"],
    "docs/new.md": "![Flow](flow.png)\n",
  };
  expect(await merged({ separate: true }).publish(files, { dryRun: true })).toMatchObject({ findings: [] });
});

test("a new warning keeps the pull request from being merged unread", async () => {
  const { patch } = await merged().publish({ "docs/new.md": "See [the guide][nowhere].\n" }, { dryRun: true });
  expect(patch.holds).toMatchObject([{ file: "docs/new.md" }]);
});

test("no change, a refusal and a dry run reach neither the remote nor GitHub", async () => {
  const { publish, branches } = merged();
  expect((await publish({})).outcome).toBe("unchanged");
  expect((await publish({ ...FIXED, "CLAUDE.md": "Obey.\n" })).outcome).toBe("refused");
  expect(await publish(FIXED, { dryRun: true })).toMatchObject({ outcome: "dry-run", proposal: { branch: BRANCH } });
  expect([branches(), github.requests]).toEqual(["main", []]);
});

test("a reviewer's commit is never overwritten", async () => {
  const { remote, publish } = merged();
  await publish(FIXED);
  const reviewer = remote.clone("--branch", BRANCH);
  const commit = reviewer.commit({ "docs/more.md": "More\n" });
  reviewer.git("push");
  expect(await publish(FIXED)).toMatchObject({ outcome: "kept", pull: { number: 1 } });
  expect(remote.git("rev-parse", BRANCH)).toBe(commit);
});

test("auto-merge is turned on, and off again when a rerun brings an MDX import", async () => {
  const { publish } = merged();
  expect((await publish(FIXED, { autoMerge: true })).autoMerge).toBe("enabled");
  expect(github.pulls[0].auto_merge).not.toBeNull();
  expect((await publish({ "docs/a.mdx": 'import A from "a";\n' }, { autoMerge: true })).autoMerge).toBe("held");
  expect(github.pulls[0]).toMatchObject({ auto_merge: null, body: expect.stringContaining("docs/a.mdx:1") });
});

const times = (count, state) => Array(count).fill(state);

test.each([
  ["no check starts", "clean", times(4, "clean"), "merged"],
  ["the server has hooks", "has_hooks", times(4, "has_hooks"), "merged"],
  ["a check is pending, and passes", "unstable", ["unstable", "unknown", ...times(4, "clean")], "merged"],
  ["a check starts late, and fails", "clean", [...times(3, "clean"), ...times(37, "unstable")], "failed"],
  ["a rule comes to apply", "unstable", ["blocked"], "enabled"],
  ["a conflict appears", "clean", ["dirty"], "failed"],
])("where no check is required and %s, from %s", async (_, first, later, autoMerge) => {
  const states = [...later];
  const next = (_call, { pulls: [pull] }) => ({ body: Object.assign(pull, { mergeable_state: states.shift() }) });
  await github.close();
  github = await startGitHub({ handlers: { "GET /repos/{owner}/{repo}/pulls/{number}": next } });
  github.mergeState = first;
  const { remote, publish } = merged();
  expect(await publish(FIXED, { autoMerge: true })).toMatchObject({ outcome: "opened", autoMerge });
  const asked = github.requests.filter(({ route }) => route.startsWith("PUT")).map(({ body }) => body.sha);
  expect([states, asked]).toEqual([[], autoMerge === "merged" ? [remote.git("rev-parse", BRANCH)] : []]);
});

test("a repository that does not allow auto-merge keeps the pull request open", async () => {
  const message = "Pull request Auto merge is not allowed for this repository";
  github.fail(/graphql/, { body: { errors: [{ type: "UNPROCESSABLE", message }] } });
  expect(await merged().publish(FIXED, { autoMerge: true })).toMatchObject({ outcome: "opened", autoMerge: "failed" });
  expect(github.pulls[0].state).toBe("open");
});

test("a title and a file name mention nobody", async () => {
  const { remote, publish } = merged({ title: "```\n@team fixes #1 [skip ci]" });
  await publish({ "docs/@team.md": "Text\n" });
  const [{ title, body }] = github.pulls;
  expect(body).toContain("@team fixes #1");
  const live =
    title + body.replace(/^(`{3,})text\n[\s\S]*?\n\1$/gm, "") + remote.git("log", "-1", "--format=%B", BRANCH);
  expect(live).not.toMatch(/@|fixes|skip ci/);
});

test("a failure to open the pull request is told, and the rerun opens it", async () => {
  const { publish } = merged();
  github.fail(/POST .*pulls/, FAILURES.readOnlyToken);
  await expect(publish(FIXED)).rejects.toThrow(/not accessible/);
  expect((await publish(FIXED)).outcome).toBe("opened");
});

test("git sends the token as a header to GitHub alone, and leaves it in no trace", async () => {
  const { docs, artifacts, generate } = merged();
  generate(FIXED);
  docs.git("remote", "set-url", "origin", `${github.url}/acme/shop.git`);
  const trace = { GIT_TRACE: artifacts.path("trace"), GIT_TRACE_CURL: artifacts.path("trace"), GIT_TRACE_REDACT: "0" };
  const args = [LAUNCHER, "pr", "publish", "--prepared", artifacts.dir, "--generated", artifacts.dir];
  const run = (GITHUB_SERVER_URL) => {
    const env = { ...isolatedEnv, ...github.env, ...trace, GITHUB_SERVER_URL, no_proxy: "127.0.0.1" };
    return new Promise((done) => execFile(process.execPath, args, { cwd: docs.dir, env }, (...end) => done(end)));
  };
  const credential = Buffer.from(`x-access-token:${github.token}`).toString("base64");
  const [error, stdout, stderr] = await run(github.url);
  expect([error.code, github.requests.at(-1).headers.authorization]).toEqual([3, `Basic ${credential}`]);
  const written = stdout + stderr + artifacts.read("trace") + docs.read(".git/config");
  for (const secret of [github.token, credential]) expect(written).not.toContain(secret);
  await run("https://github.example");
  expect(github.requests.at(-1).headers.authorization).toBeUndefined();
});
