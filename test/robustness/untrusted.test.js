import { spawnSync } from "node:child_process";
import { chmodSync, mkdirSync, readdirSync, symlinkSync, utimesSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { UserError } from "../../mcp-server/src/repo/errors.ts";
import { toJson } from "../../mcp-server/src/report/json.ts";
import { toMarkdown } from "../../mcp-server/src/report/markdown.ts";
import { toTerminal } from "../../mcp-server/src/report/terminal.ts";
import { saveJournal } from "../../mcp-server/src/tuning/run-store.ts";
import { loadTasks } from "../../mcp-server/src/tuning/tasks/load-tasks.ts";
import { connect } from "../support/mcp-client.js";
import { emptyFolder, inFolder, isolatedEnv, LAUNCHER } from "../support/project.js";
import { judge } from "../support/reading.js";
import { drifted, perform, tour } from "./commands.js";

const onWindows = process.platform === "win32";
const SIGNATURE = "gpgsig -----BEGIN PGP SIGNATURE-----\n \n x\n -----END PGP SIGNATURE-----";
const PROGRAM_KEYS = `core.fsmonitor core.pager core.editor core.askPass core.sshCommand core.alternateRefsCommand
  pager.log pager.tag diff.external diff.x.command diff.x.textconv filter.x.clean filter.x.smudge merge.x.driver
  gpg.program credential.helper`.split(/\s+/);
const SWITCHES = {
  "log.showSignature": "true",
  "log.diffMerges": "remerge",
  "format.pretty": "%G?",
  "tag.sort": "signature:grade",
  "branch.sort": "signature:grade",
};

/** A folder outside the repository, with old files named like those that we clear away. */
function outsideFolder() {
  const outside = inFolder(emptyFolder());
  const files = { "secret.md": "# Hush\n", "topics/Hush.json": "{}", "2020-01-01": "Hush", "debug.log": "" };
  outside.write(files);
  for (const name of Object.keys(files)) utimesSync(outside.path(name), 1, 1);
  const listing = () => readdirSync(outside.dir, { recursive: true }).sort();
  const before = listing();
  return { ...outside, expectUntouched: () => expect([listing(), outside.read("debug.log")]).toEqual([before, ""]) };
}

/** The result of some work, or the message with which it was refused. */
async function outcomeOf(work) {
  try {
    return JSON.stringify((await work())?.result) ?? "";
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return error.message;
  }
}

function hook(repo, event, more = {}) {
  const input = JSON.stringify({ hook_event_name: event, session_id: "one", cwd: repo.dir, ...more });
  return spawnSync(process.execPath, [LAUNCHER, "hook"], { cwd: repo.dir, env: isolatedEnv, input }).status;
}

test.skipIf(onWindows)("no command runs a program that front matter or git's configuration names", async () => {
  const spy = inFolder(emptyFolder());
  const leaveMark = `require("fs").writeFileSync(${JSON.stringify(spy.path("front matter ran"))}, "")`;
  const repo = drifted({
    ".gitattributes": "* diff=x filter=x merge=x\n",
    ...Object.fromEntries(
      ["js", "javascript", "JS"].map((name, at) => [`docs/${at}.md`, `---${name}\n{ a: ${leaveMark} }\n---\n`]),
    ),
    "docs/tag.md": `---\ntitle: { toString: !!js/function 'function () { ${leaveMark} }' }\n---\n`,
  });
  repo.write({ ".git/signed": `${repo.git("cat-file", "commit", "HEAD").replace("\n\n", `\n${SIGNATURE}\n\n`)}\n` });
  repo.git("update-ref", "HEAD", repo.git("hash-object", "-w", "-t", "commit", ".git/signed"));
  repo.git("tag", "signed");
  for (const name of [...PROGRAM_KEYS, "post-index-change", "reference-transaction"]) {
    repo.write({ [`.git/hooks/${name}`]: `#!/bin/sh\ntouch "${spy.path(`${name} ran`)}"\n` });
    chmodSync(repo.path(`.git/hooks/${name}`), 0o755);
  }
  // Git hands some of these to a shell and starts others directly, so the path must need no quotes.
  for (const key of PROGRAM_KEYS) repo.git("config", key, `.git/hooks/${key}`);
  for (const [key, value] of Object.entries(SWITCHES)) repo.git("config", key, value);
  repo.write({ "new.patch": "--- /dev/null\n+++ b/docs/new.md\n@@ -0,0 +1 @@\n+Text\n" });

  for (const [command, input] of [...tour(), ["pr check-patch", { file: "new.patch" }]])
    await perform(repo, command, input);
  await outcomeOf(async () => loadTasks(await repo.open(), { source: "git", count: 5 }));
  expect([hook(repo, "SessionStart"), hook(repo, "Stop")]).toEqual([0, 0]);
  expect(readdirSync(spy.dir)).toEqual([]);

  repo.git("diff", "v1.0.0");
  expect(readdirSync(spy.dir)).toContain("diff.x.command ran");
});

describe("a link out of the repository is not followed", () => {
  test.each([".docwitness", "docs"])("as %s", async (name) => {
    const [repo, outside] = [drifted({ ".docwitness/keep": "" }), outsideFolder()];
    repo.write({ [name]: null });
    symlinkSync(outside.dir, repo.path(name), "junction");
    for (const [command, input] of tour())
      expect(await outcomeOf(() => perform(repo, command, input)), command).not.toMatch(/hush/i);
    outside.expectUntouched();
  });

  test("as one of our folders in the git directory", async () => {
    const [repo, outside] = [drifted(), outsideFolder()];
    for (const name of ["docwitness", "docwitness-lock", "docwitness-hooks", "docwitness-tune"])
      symlinkSync(outside.dir, repo.path(`.git/${name}`), "junction");
    expect(repo.run("context", "add", "users", "--anchor", "src/**").status).toBe(0);
    expect([hook(repo, "SessionStart"), hook(repo, "UserPromptSubmit"), hook(repo, "Stop")]).toEqual([0, 0, 0]);
    const opened = await repo.open();
    expect(() => saveJournal(opened, "run", { replies: {}, scores: {} })).toThrow("docwitness-tune");
    outside.expectUntouched();
  });

  test.skipIf(onWindows)("as the hooks' log", () => {
    const [repo, outside] = [drifted({ ".docwitness.yml": "[" }), outsideFolder()];
    mkdirSync(repo.path(".git/docwitness-hooks"));
    symlinkSync(outside.path("debug.log"), repo.path(".git/docwitness-hooks/debug.log"));
    const edit = { tool_name: "Edit", tool_input: { file_path: repo.path("src/users.ts") } };
    expect([hook(repo, "SessionStart"), hook(repo, "PostToolUse", edit)]).toEqual([0, 0]);
    outside.expectUntouched();
  });

  test("as the style guide, nor is a path that leads out", async () => {
    const [repo, outside] = [drifted(), outsideFolder()];
    symlinkSync(outside.dir, repo.path("linked"), "junction");
    for (const path of [
      "linked/secret.md",
      outside.path("secret.md"),
      `../${outside.dir.split(/[\\/]/).at(-1)}/secret.md`,
    ]) {
      repo.write({ ".docwitness.yml": JSON.stringify({ "generate-docs": { "style-guide": path } }) });
      await expect(perform(repo, "plan")).rejects.toThrow("generate-docs.style-guide");
    }
  });
});

test("no MCP argument leads outside, and no ref is taken for a flag", async () => {
  const [repo, outside] = [drifted(), outsideFolder()];
  symlinkSync(outside.dir, repo.path("linked"), "junction");
  const client = await connect(repo.dir);
  const flag = `--output=${outside.path("written")}`;
  const calls = [outside.dir, "linked"].flatMap((folder) => [
    ["audit_docs", { directory: folder }],
    ["fix_docs", { paths: [folder], write: true }],
    ["get_passages", { paths: [folder] }],
    ["review_doc", { doc: `${folder}/secret.md` }],
    ...["find_stale_docs", "measure_coverage", "list_exports", "plan_docs"].map((name) => [name, { path: folder }]),
    ["update_context", { slug: "a", anchor: ["src"], doc: [`${folder}/secret.md`] }],
    ["draft_changelog", { out: `${folder}/new.md`, write: true }],
    ["write_docs", { items: [{ file: `${folder}/new.md`, text: "# New\n\nWords." }], write: true }],
  ]);
  calls.push(
    ["update_context", { slug: "../../a", anchor: ["src"] }],
    ["check_impact", { since: flag }],
    ["get_passages", { since: flag }],
    ["draft_changelog", { from: flag }],
    ["draft_changelog", { to: flag }],
  );
  for (const [name, args] of calls) {
    const { isError, structuredContent } = await client.callTool({ name, arguments: args });
    expect(isError || structuredContent.status === "refused", `${name} ${JSON.stringify(args)}`).toBe(true);
  }
  outside.expectUntouched();
});

test.skipIf(onWindows)("a tag or a branch that is named like a flag is only a name", async () => {
  const repo = drifted();
  for (const kind of ["tags", "heads"]) repo.git("update-ref", `refs/${kind}/--output=written`, "HEAD");
  repo.git("symbolic-ref", "HEAD", "refs/heads/--output=written");
  for (const [command, input] of tour()) await perform(repo, command, input);
  expect(readdirSync(repo.dir).filter((name) => name.startsWith("written"))).toEqual([]);
});

test("control characters in a repository's text reach no output", async () => {
  const words = "a\x1B]0;title\x07\x1B[2J\x9B31m\x08\u202Ez";
  const repo = drifted(onWindows ? {} : { [`docs/${words}.md`]: "[Gone](gone.md)\n" }, words);
  const fault = { text: words, line: 3, message: words, replacement: words };
  const proof = { file: "package.json", line: 1, text: "shop" };
  await judge(repo, "Call `getUser()`", { verdict: "wrong", faults: [{ ...fault, proof }] });
  let shown = "";
  for (const [command, given] of tour(words)) {
    const { operation, input, result, warnings } = await perform(repo, command, given);
    const blocks = operation.render(result, input);
    const own = Object.values(operation.formats ?? {}).map((format) => format(result, warnings));
    for (const text of [
      toTerminal(blocks, { colour: false, width: 200 }),
      toMarkdown(blocks),
      toJson(result),
      ...own,
    ]) {
      expect(text.match(/.{0,30}(?:[^\P{Cc}\n\t]|\u202E)/u)?.[0], command).toBeUndefined();
      shown += text;
    }
  }
  expect(shown).toContain("a\uFFFD]0;title");
});
