import { join } from "node:path";
import { beforeAll, describe, expect, inject, onTestFinished, test } from "vitest";
import { createClaude, environmentFor, pluginTool } from "./support/claude.js";
import { serveRepository } from "./support/git-server.js";
import { callTool, serveModel, textOf, toolResults } from "./support/model.js";
import { succeed } from "./support/process.js";
import { createDriftedProject, newFolder } from "./support/project.js";

test.each(["plugin.json", "marketplace.json"])("%s passes strict validation", async (name) => {
  const manifest = join(inject("snapshot"), ".claude-plugin", name);
  expect(await createClaude().command("plugin", "validate", "--strict", manifest)).toContain("Validation passed");
});

test.each([
  { lacking: "Node", path: () => join(inject("root"), "test/e2e/node_modules/.bin"), cause: /not found.*"node"/ },
  { lacking: "its dependencies", path: (usual) => usual, cause: /dependencies are not installed.*npm ci/ },
])("without $lacking, a session starts by naming the cause", async ({ path, cause }) => {
  const model = await serveModel([]);
  onTestFinished(model.close);
  const env = environmentFor(model.url);
  const args = ["-p", "Hello", "--plugin-dir", inject("snapshot"), "--output-format=stream-json", "--verbose"];
  const printed = await succeed("claude", args, { cwd: newFolder(), env: { ...env, PATH: path(env.PATH) } });
  const events = printed
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(events.filter(({ subtype }) => subtype === "hook_response")).toMatchObject([
    { hook_event: "SessionStart", outcome: "error", stderr: expect.stringMatching(cause) },
  ]);
});

describe("installed from a git server", () => {
  let claude;
  let cwd;

  beforeAll(async () => {
    claude = createClaude();
    cwd = await createDriftedProject();
    const server = await serveRepository(inject("snapshot"));
    await claude.command("plugin", "marketplace", "add", server.url);
    await claude.command("plugin", "install", "docwitness@docwitness");
    return server.close;
  });

  test("/stale-docs gives the model the tool's real result, from a folder below the root", async () => {
    const [asked, answered] = await claude.prompt("/stale-docs --threshold 1", {
      cwd: join(cwd, "src"),
      script: [callTool(pluginTool("find_stale_docs"), { threshold: 1 })],
    });
    expect(textOf(asked.messages)).toContain("The user's arguments: --threshold 1");
    expect(toolResults(answered)).toEqual([{ isError: false, text: expect.stringContaining("docs/auth.md") }]);
  });

  test("/doc-coverage gives the model the gaps of each language", async () => {
    const [, answered] = await claude.prompt("/doc-coverage", {
      cwd,
      script: [callTool(pluginTool("measure_coverage"))],
    });
    expect(toolResults(answered)).toEqual([{ isError: false, text: expect.stringContaining("login") }]);
    expect(toolResults(answered)[0].text).toContain("charge");
  });

  test.each([
    { agent: "stale-docs", tool: "find_stale_docs", skill: "# Triage stale docs" },
    { agent: "doc-coverage", tool: "measure_coverage", skill: "# Find and fill documentation gaps" },
  ])("the $agent agent starts with its skill and its tool, and cannot edit", async ({ agent, tool, skill }) => {
    const task = { subagent_type: `docwitness:${agent}`, description: "Check docs", prompt: "Check the docs." };
    const requests = await claude.prompt("How are the docs?", { cwd, script: [callTool("Agent", task)] });
    const delegated = requests.find(({ system }) => textOf(system).includes("Your caller sees only your last message"));
    const tools = delegated.tools.map(({ name }) => name);
    expect(textOf(delegated.messages)).toContain(skill);
    expect(tools).toContain(pluginTool(tool));
    expect(tools).not.toContain("Edit");
  });
});
