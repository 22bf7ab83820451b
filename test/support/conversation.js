// The hooks as Claude Code calls them, in this process.
import { existsSync } from "node:fs";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { InMemoryTransport } from "@modelcontextprotocol/sdk/inMemory.js";
import { McpServer } from "@modelcontextprotocol/sdk/server/mcp.js";
import { beforeEach, vi } from "vitest";
import { registerHookTool } from "../../mcp-server/src/mcp/hook-tool.ts";
import { Workspace } from "../../mcp-server/src/mcp/workspace.ts";

export const LIMIT = "DOCWITNESS_HOOK_LIMIT_MS";
/** A busy machine must not make a hook give up. */
export const PATIENT = "60000";

beforeEach(() => void vi.stubEnv(LIMIT, PATIENT));

/** What a hook's answer tells Claude. */
export const contextOf = (json) => JSON.parse(json).hookSpecificOutput?.additionalContext;

/** A conversation in a repository. Each step gives what Claude is told. */
export async function converseIn(repo) {
  const server = new McpServer({ name: "docwitness", version: "0" });
  registerHookTool(server, new Workspace(repo.dir), repo.dir);
  const client = new Client({ name: "test", version: "0" });
  const [near, far] = InMemoryTransport.createLinkedPair();
  await Promise.all([server.connect(far), client.connect(near)]);
  const hook = async (event, rest) => {
    const result = await client.callTool({ name: "run_hook", arguments: { event, session: "one", ...rest } });
    return contextOf(result.content[0].text);
  };
  const bash = async (changes, rest) => {
    await hook("PreToolUse", rest);
    repo.write(changes);
  };
  const edit = async (path, text, rest) => {
    const before = existsSync(repo.path(path)) ? { original: repo.read(path) } : { writeType: "create" };
    await bash({ [path]: text }, rest);
    return hook("PostToolUse", { file: repo.path(path), ...before, ...rest });
  };
  return { repo, hook, bash, edit, stop: (rest) => hook("Stop", rest) };
}
