import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { parse } from "yaml";
import { startGitHub } from "../support/github.js";
import { isolatedEnv, LAUNCHER, project } from "../support/project.js";
import { openPullRequest } from "../support/pull-request.js";
import { standInReader } from "../support/reader.js";

const ROOT = dirname(dirname(LAUNCHER));
const action = parse(readFileSync(join(ROOT, "action.yml"), "utf8"));

/** Runs the action's own script, with its inputs put where a runner would put them. */
async function runAction(inputs, prepare) {
  const github = await startGitHub();
  onTestFinished(() => github.close());
  const changes = { "README.md": "[Gone](gone.md)\n", "##[error]name.js": "export function (" };
  const pull = openPullRequest(project({ "README.md": "# App\n" }), changes);
  prepare?.(pull, github);
  const step = action.runs.steps.find(({ id }) => id === "check");
  const given = { token: github.token, ...inputs };
  const env = { ...isolatedEnv, ...pull.env, GITHUB_API_URL: github.url, GITHUB_ACTION_PATH: ROOT };
  for (const [name, value] of Object.entries(step.env))
    env[name] = value.replace(/\$\{\{ inputs\.(\S+) \}\}/, (_, key) => given[key] ?? action.inputs[key].default);
  const running = promisify(execFile)("bash", ["-e", "-c", step.run], { cwd: pull.checkout.dir, env });
  const { code = 0, stdout, stderr } = await running.catch((failure) => failure);
  return { ...pull, github, code, stdout, stderr };
}

test("no expression is put into a script", () => {
  expect(action.runs.steps.map(({ run }) => run).join("\n")).not.toContain("${{");
});

test.skipIf(process.platform === "win32")("by default it annotates, comments and fails on an error", async () => {
  const { code, stdout, stderr, github, runner, checkout } = await runAction();
  expect(code).toBe(1);
  expect(stdout).toMatch(
    /^::error file=README.md,line=1,.*\n::warning title=docwitness::.*name.js.*shallow clone.*\n$/,
  );
  expect(stderr).toContain("warning: ## [error]name.js");
  expect(github.comments).toHaveLength(1);
  expect(runner.read("output")).toMatch(/^errors<<(.+)\n1\n\1\nwarnings<<(.+)\n0\n\2\n$/);
  expect(stdout + stderr + runner.read("summary") + checkout.read(".git/config")).not.toContain(github.token);
});

test.skipIf(process.platform === "win32")("its inputs turn off the comment and the gate, and write SARIF", async () => {
  const inputs = { comment: "false", "fail-on": "never", "sarif-file": "my docs.sarif" };
  const { code, github, checkout } = await runAction(inputs);
  expect([code, github.requests]).toEqual([0, []]);
  expect(JSON.parse(checkout.read("my docs.sarif")).runs[0].results).toMatchObject([{ ruleId: "broken-link" }]);
});

test.skipIf(process.platform === "win32").each([
  ["reads with a key", { verify: "true", "anthropic-api-key": "the-key" }, ["the-key"], false],
  ["says why it does not read for a fork", { verify: "true" }, [], true],
  ["does not read by default", { "anthropic-api-key": "the-key" }, [], false],
])("it %s", async (_, inputs, keys, hasNotice) => {
  const reader = standInReader();
  const { code, stdout, github } = await runAction({ ...inputs, "fail-on": "never" }, ({ env, checkout }) => {
    checkout.write({ "README.md": "The app starts in 5 seconds.\n" });
    env.PATH = reader.dir + delimiter + process.env.PATH;
  });
  expect([code, stdout.includes("No passage was read")]).toEqual([0, hasNotice]);
  expect(reader.calls().map(({ env }) => env.ANTHROPIC_API_KEY)).toEqual(keys);
  expect(JSON.stringify(reader.calls())).not.toContain(github.token);
});

test.skipIf(process.platform === "win32").each([
  ["GitHub, in place of the checkout's", true],
  ["no other remote", false],
])("the fetch of the base sends the token to %s", async (_, isGitHub) => {
  const { code, stderr, github } = await runAction({}, ({ checkout, env }, { url }) => {
    checkout.git("remote", "set-url", "origin", `${url}/acme/app`);
    checkout.git("config", `http.${isGitHub ? url : env.GITHUB_SERVER_URL}/.extraheader`, "Authorization: Basic old");
    if (isGitHub) env.GITHUB_SERVER_URL = url;
  });
  const credential = btoa(`x-access-token:${github.token}`);
  expect(github.requests[0].headers.authorization).toBe(isGitHub ? `Basic ${credential}` : undefined);
  // The stand-in serves no git.
  expect([code, stderr]).toEqual([3, expect.stringContaining("cannot fetch")]);
  for (const secret of [github.token, credential]) expect(stderr).not.toContain(secret);
});
