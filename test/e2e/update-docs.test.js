import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, onTestFinished, test } from "vitest";
import { parse, stringify } from "yaml";
import { startGitHub } from "../support/github.js";
import { commitAll, git } from "./support/git.js";
import { callTool, serveModel, textOf, toolResults } from "./support/model.js";
import { createProject, createRenamedProject, newFolder } from "./support/project.js";
import { runCaller } from "./support/runner.js";

const BRANCH = "docwitness/acme/shop/pr-7";
const KEY = "the-model-credential";
const TITLE = 'Rename $(echo it) "; @everyone\nproceed=false';
const DOCS = {
  "guide/users.md": "# Users\n\nCall `getUser` with an id.\n",
  ".github/style.md": "Write for beginners.",
};
const EXAMPLE = readFileSync(join(inject("root"), "examples/update-docs.yml"), "utf8");
const RELEASED_CALLER = readFileSync(new URL("support/released-caller.yml", import.meta.url), "utf8");
const SECRETS = { DOCWITNESS_APP_ID: "1", DOCWITNESS_APP_PRIVATE_KEY: "private", ANTHROPIC_API_KEY: KEY };
const ALL_JOBS = ["validate", "prepare", "generate", "publish"];
const PAGE = "docs/guide/users.md";
const replacing = (name) => [
  callTool("Read", { file_path: "impact.json" }),
  callTool("Read", { file_path: PAGE }),
  callTool("Edit", { file_path: PAGE, old_string: "`getUser` with an id", new_string: name }),
];

async function remoteOf(project) {
  const remote = newFolder();
  await git(remote, "clone", "--quiet", "--bare", project, ".");
  return remote;
}

/** The example, with more inputs filled in. */
function exampleWith(inputs) {
  const example = parse(EXAMPLE);
  Object.assign(example.jobs.docs.with, inputs);
  return stringify(example);
}

/** A fork's merged pull request that renamed `getUser`, and the way to run a caller on it: by default, on its push. */
async function mergedRename({ separate = false } = {}) {
  const source = await createRenamedProject(separate ? {} : DOCS);
  const remotes = { "acme/shop": await remoteOf(source) };
  if (separate) remotes["acme/handbook"] = await remoteOf(await createProject(DOCS));
  const github = await startGitHub();
  onTestFinished(github.close);
  const idOf = async (ref) => (await git(source, "rev-parse", ref)).trim();
  const [before, merge] = [await idOf("HEAD~"), await idOf("HEAD")];
  const pull = github.addPull("acme/shop", {
    ...{ number: 7, state: "closed", merged: true, commits: 1, title: TITLE, merge_commit_sha: merge },
    head: { sha: "2".repeat(40), repo: { full_name: "fork/shop" } },
    files: [{ filename: "src/users.ts", status: "modified" }],
    diff: await git(source, "diff", "HEAD~"),
  });
  async function update(script, { inputs, caller, event, run, reader, ...contexts } = {}) {
    const model = await serveModel(script, reader);
    onTestFinished(model.close);
    const filled = { ...(separate && { docs_repo: "acme/handbook" }), ...inputs };
    const result = await runCaller(caller ?? exampleWith(filled), {
      remotes,
      token: github.token,
      env: { GITHUB_API_URL: github.url, GITHUB_SERVER_URL: github.url, ANTHROPIC_BASE_URL: model.url },
      github: {
        ...{ repository: "acme/shop", repository_owner: "acme", event_name: "push", ref: "refs/heads/main" },
        sha: merge,
        event: { before, sender: { login: "author", type: "User" }, repository: { private: false }, ...event },
        ...run,
      },
      inputs: contexts.dispatched,
      secrets: contexts.secrets ?? SECRETS,
    });
    return { ...result, requests: model.requests };
  }
  /** Pushes one more commit to a branch of the source. */
  async function push(file, branch = "main") {
    writeFileSync(join(source, file), "export const added = 1;\n");
    await commitAll(source, `Add ${file}`);
    await git(source, "push", "--quiet", remotes["acme/shop"], `HEAD:refs/heads/${branch}`);
    return idOf("HEAD");
  }
  const inDocs = (...args) => git(Object.values(remotes).at(-1), ...args);
  const opened = () => github.pulls.filter(({ merged }) => !merged);
  return { github, pull, before, merge, update, push, inDocs, opened };
}

const contentsOf = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => readFileSync(join(entry.parentPath, entry.name), "utf8"));

test.each([
  ["acme/shop", false],
  ["acme/handbook", true],
])("four jobs turn a merged pull request into one on %s, which a rerun updates", async (repository, separate) => {
  const { github, update, inDocs, opened } = await mergedRename({ separate });
  const inputs = { system_prompt_path: ".github/style.md", docs_pr_title_prefix: "docs($HOME):" };
  const { ran, artifacts, log, requests } = await update(replacing("`getUserById` with an id"), { inputs });
  expect(ran).toEqual(ALL_JOBS);
  expect(textOf(requests[0].system)).toContain("Write for beginners.");
  expect(toolResults(requests[1])[0].text).toContain('"replacement": "getUserById"');
  expect(await inDocs("show", `${BRANCH}:guide/users.md`)).toContain("Call `getUserById` with an id.");
  expect(await inDocs("diff", "--name-only", "main", BRANCH)).toBe("guide/users.md\n");
  expect(opened()).toMatchObject([{ repository, head: { ref: BRANCH }, base: { ref: "main" }, auto_merge: null }]);
  expect(opened()[0].title).toMatch(/^docs\(\$HOME\): /);
  expect(opened()[0].body).toContain(github.pulls[0].html_url);
  const everything = [log, JSON.stringify(requests), ...Object.values(artifacts).flatMap(contentsOf)].join("\n");
  for (const secret of [github.token, KEY]) expect(everything).not.toContain(secret);

  await update(replacing("`getUserById` with the id"), { inputs: { auto_merge: true } });
  expect(await inDocs("show", `${BRANCH}:guide/users.md`)).toContain("with the id.");
  expect(opened()).toMatchObject([{ title: expect.stringMatching(/^docs: /) }]);
  expect(opened()[0].auto_merge).not.toBeNull();
});

/** A reader that faults the word "email", and lets all else hold. */
function emailReader(prompt) {
  const fault = { text: "an email", message: "It takes an id.", proof: { file: "src/users.ts", text: "id: string" } };
  const verdict = prompt.includes(fault.text) ? { verdict: "wrong", faults: [fault] } : { verdict: "holds" };
  return JSON.stringify({ verdicts: [{ id: /^# Passage (\S+)/m.exec(prompt)?.[1], ...verdict }] });
}

test("with verify, false prose waits for a person and true prose merges; the agent sees no more code", async () => {
  const { update, opened } = await mergedRename();
  const options = { inputs: { verify: true, auto_merge: true }, reader: emailReader };
  const script = [callTool("Read", { file_path: "code/src/users.ts" }), ...replacing("`getUserById` with an email")];
  const { requests } = await update(script, options);
  expect(toolResults(requests[1])).toMatchObject([{ isError: true }]);
  expect(opened()[0].body).toMatch(/guide\/users\.md:3: .*It takes an id.*src\/users\.ts:1/);
  expect(opened()[0].auto_merge).toBeNull();

  await update(replacing("`getUserById` with an id"), options);
  expect(opened()[0].auto_merge).not.toBeNull();
});

test("with verify, a separate docs repository is held against the source, and is told only the line", async () => {
  const { update, opened } = await mergedRename({ separate: true });
  await update(replacing("`getUserById` with an email"), { inputs: { verify: true }, reader: emailReader });
  expect(opened()[0].body).toContain("guide/users.md:3: a model found");
  expect(opened()[0].body).not.toContain("id: string");
});

test("a bot with no secrets, a stranger's repository, a dry run and a patch with a new error all publish nothing", async () => {
  const { update, inDocs, opened } = await mergedRename();
  expect((await update([], { event: { sender: { login: "dependabot[bot]", type: "Bot" } }, secrets: {} })).ran).toEqual(
    ["validate"],
  );
  await expect(update([], { inputs: { docs_repo: "other/docs" } })).rejects.toThrow("does not belong");
  const manual = {
    caller: EXAMPLE,
    run: { event_name: "workflow_dispatch" },
    dispatched: { number: "7", dry_run: true },
  };
  expect((await update(replacing("`getUserById`"), manual)).log).toContain("A real run would push");
  await expect(update(replacing("[it](nowhere.md)"))).rejects.toThrow(/pr publish.*exited with 1.*nowhere\.md/s);
  expect([opened(), await inDocs("branch", "--list", BRANCH)]).toEqual([[], ""]);
});

test("the example as written opens one pull request for a merge queue's group, though main has moved on", async () => {
  const { github, update, push, inDocs, opened } = await mergedRename();
  const sha = await push("src/next.ts");
  github.addPull("acme/shop", { number: 8, state: "closed", merged: true, commits: 1, merge_commit_sha: sha });
  await push("src/later.ts");
  const event = { sender: { login: "github-merge-queue[bot]", type: "Bot" } };
  expect((await update(replacing("`getUserById`"), { caller: EXAMPLE, event, run: { sha } })).ran).toEqual(ALL_JOBS);
  expect(opened()).toMatchObject([{ title: "docs: update for acme/shop#8", body: expect.stringContaining("shop#7") }]);
  expect(await inDocs("diff", "--name-only", `main...${opened()[0].head.ref}`)).toBe("guide/users.md\n");
});

test("the example stops quietly for a push that merged nothing", async () => {
  const { merge, update, push } = await mergedRename();
  const { ran, log } = await update([], {
    caller: EXAMPLE,
    event: { before: merge },
    run: { sha: await push("a.ts") },
  });
  expect([ran, log]).toEqual([["validate", "prepare"], expect.stringContaining("Skipped: the push merged no")]);
});

test.each(["main", "release"])("the first release's caller works for a fork's merge into %s", async (branch) => {
  const { pull, before, update, push, inDocs, opened } = await mergedRename();
  const tip = await push("src/later.ts", branch);
  if (branch !== "main") await inDocs("update-ref", "refs/heads/main", before);
  pull.base.ref = branch;
  const run = { event_name: "pull_request_target", sha: (await inDocs("rev-parse", "main")).trim() };
  const closed = (repository) => ({ caller: RELEASED_CALLER, run, event: { pull_request: pull, repository } });
  await expect(update([], closed({ private: false }))).rejects.toThrow("blocks pull_request_target");
  expect((await update(replacing("`getUserById`"), closed({ private: true }))).ran).toEqual(ALL_JOBS);
  expect(opened()).toMatchObject([{ head: { ref: BRANCH }, base: { ref: branch } }]);
  expect(await inDocs("rev-parse", `${BRANCH}~`)).toBe(`${tip}\n`);
});
