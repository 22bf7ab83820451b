import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, test } from "vitest";
import { createClaude, pluginTool } from "./support/claude.js";
import { git } from "./support/git.js";
import { callTool, say, textOf, toolResults } from "./support/model.js";
import { createProject, createRenamedProject } from "./support/project.js";

const DOCS = { "docs/users.md": "# Users\n\nCall `getUser` first.\n", ".gitignore": ".claude\n" };
const FILES = { ...DOCS, "src/users.ts": "export function getUser(id: string) {\n  return { id };\n}\n" };
const FIX = 'docs/users.md:3: replace "getUser" with "findUser"';
const ALLOWED = ["EnterWorktree", "Agent", pluginTool("*")].join();

const prompt = (cwd, script, ...more) =>
  createClaude().prompt("Go on.", {
    cwd,
    script,
    args: ["--plugin-dir", inject("root"), "--allowedTools", ALLOWED, ...more],
  });
const reportIn = (request) => JSON.parse(toolResults(request).at(-1).text);

function rename(folder) {
  const file_path = join(folder, "src/users.ts");
  return [
    callTool("Read", { file_path }),
    callTool("Edit", { file_path, old_string: "getUser", new_string: "findUser" }),
  ];
}

test("in a worktree that Claude has entered, a rename is told of and mended, and the main checkout stays as it is", async () => {
  const cwd = await createProject(FILES);
  const tree = join(cwd, ".claude/worktrees/job");
  const requests = await prompt(cwd, [
    callTool("EnterWorktree", { name: "job" }),
    ...rename(tree),
    callTool(pluginTool("check_impact")),
    callTool(pluginTool("fix_docs"), { write: true }),
  ]);
  expect(textOf(requests[3].messages)).toContain(FIX);
  expect(reportIn(requests[4])).toMatchObject({ root: tree, summary: { wrongLines: 1 } });
  expect(readFileSync(join(tree, "docs/users.md"), "utf8")).toContain("`findUser`");
  expect([await git(cwd, "status", "--short"), requests.length]).toEqual(["", 6]);
});

test("an agent in a worktree of its own mends that one, and Claude's next call reads the main checkout", async () => {
  const cwd = await createRenamedProject(DOCS);
  const agent = { subagent_type: "docwitness:documentation-sync", description: "Mend", prompt: "Mend the docs." };
  const requests = await prompt(cwd, [
    callTool("Agent", { ...agent, isolation: "worktree", run_in_background: false }),
    callTool(pluginTool("fix_docs"), { write: true }),
    say("Mended."),
    callTool(pluginTool("audit_docs")),
  ]);
  const [name] = readdirSync(join(cwd, ".claude/worktrees"));
  expect(readFileSync(join(cwd, ".claude/worktrees", name, "docs/users.md"), "utf8")).toContain("`getUserById`");
  expect(reportIn(requests.at(-1))).toMatchObject({ root: cwd, summary: { errors: 1 } });
});

test("a folder that was added is watched, and open to the tools", async () => {
  const [cwd, added] = [await createProject(FILES), await createProject(FILES)];
  const script = [...rename(added), callTool(pluginTool("fix_docs"), { write: true, directory: added })];
  const requests = await prompt(cwd, script, "--add-dir", added);
  expect(textOf(requests[2].messages)).toContain(FIX);
  expect(readFileSync(join(added, "docs/users.md"), "utf8")).toContain("`findUser`");
});
