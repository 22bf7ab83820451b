import { mkdirSync, rmSync } from "node:fs";
import { expect, test } from "vitest";
import { connect } from "../support/mcp-client.js";
import { OVEN, RENAME, renamedOven } from "../support/oven.js";
import { emptyFolder, inFolder, project } from "../support/project.js";

const FOREIGN = { GIT_TEST_ASSUME_DIFFERENT_OWNER: "1" };
const failure = (cause) => ({ status: 3, stdout: "", stderr: expect.stringMatching(cause) });

test.each(["audit", "stale", "coverage", "impact --staged", "changelog", "fix --write", "pr comment"])(
  "%s does not run in a repository that another user owns",
  (command) => {
    const repo = renamedOven();
    expect(repo.runWith(FOREIGN, command.split(" "))).toMatchObject(failure(/another user owns it.*safe\.directory/));
  },
);

test.skipIf(process.platform === "win32")("the remedy that it prints works", () => {
  const repo = renamedOven();
  const variables = { ...FOREIGN, GIT_CONFIG_GLOBAL: `${emptyFolder()}/config` };
  const [, folder] = /git config --global --add safe\.directory '(.*)'$/m.exec(
    repo.runWith(variables, ["audit"]).stderr,
  );
  repo.git("config", "--file", variables.GIT_CONFIG_GLOBAL, "safe.directory", folder);
  expect(repo.runWith(variables, ["audit"]).status).toBe(1);
});

test("there a hook stays silent, and the server stays up to give the remedy", async () => {
  const repo = project(OVEN);
  repo.write(RENAME);
  const event = { session: "one", file: repo.path("src/index.ts"), original: OVEN["src/index.ts"] };
  const client = await connect(repo.dir, FOREIGN);
  for (const name of ["PreToolUse", "PostToolUse", "Stop"]) {
    const answer = await client.callTool({ name: "run_hook", arguments: { ...event, event: name } });
    expect(answer).toEqual({ content: [{ type: "text", text: "{}" }] });
  }
  const audit = await client.callTool({ name: "audit_docs", arguments: {} });
  expect(audit).toMatchObject({ isError: true, content: [{ text: expect.stringContaining("safe.directory") }] });
  const payload = JSON.stringify({ hook_event_name: "Stop", session_id: "one" });
  expect(repo.runWith(FOREIGN, ["hook"], payload)).toMatchObject({ status: 0, stdout: "", stderr: "" });
});

test("a worktree without its repository, as in a container, is not taken for a plain folder", () => {
  const repo = renamedOven();
  const tree = repo.worktree();
  rmSync(repo.dir, { recursive: true });
  expect(tree.run("audit")).toMatchObject(failure(/git cannot open/));
});

test("a damaged branch is not taken for one with no commits", () => {
  const repo = renamedOven();
  repo.write({ ".git/refs/heads/main": "damaged\n" });
  expect(repo.run("audit")).toMatchObject(failure(/HEAD cannot be read/));
});

test("a repository is not audited without git", () => {
  expect(renamedOven().runWith({ PATH: emptyFolder() }, ["audit"])).toMatchObject(failure(/git could not be started/));
});

test("a plain folder is audited, even with an empty .git, but has nothing staged", () => {
  const folder = inFolder(emptyFolder());
  folder.write({ "README.md": "See [this](lost.md).\n" });
  mkdirSync(folder.path(".git"));
  expect(folder.json("audit")).toMatchObject({ exit: 1, warnings: [expect.stringContaining("not a git repository")] });
  expect(folder.run("impact", "--staged")).toMatchObject(failure(/not a git repository/));
});
