// The MCP server of this checkout, as a real client sees it.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import { docwitness } from "./programs.js";

const PATIENCE = { timeout: 600_000 };

/** Calls `use` with a server in `folder`: `call(tool, input)`, `hook(event)`, which gives the alert, and `residentMb()`. */
export async function withServer(folder, use) {
  const [command, ...args] = docwitness("mcp").command;
  const transport = new StdioClientTransport({ command, args, cwd: folder, env: process.env });
  const client = new Client({ name: "bench", version: "1.0.0" });
  await client.connect(transport);
  const call = async (name, input = {}) => {
    const { content, isError } = await client.callTool({ name, arguments: input }, undefined, PATIENCE);
    if (isError) throw new Error(content[0].text);
    return JSON.parse(content[0].text);
  };
  try {
    return await use({
      call,
      hook: async (event) =>
        (await call("run_hook", { session: "bench", ...event })).hookSpecificOutput?.additionalContext,
      residentMb: () => Math.round(Number(execFileSync("ps", ["-o", "rss=", "-p", String(transport.pid)])) / 1024),
    });
  } finally {
    await client.close();
  }
}

/** How many hooks gave up at the time limit. One that failed throws, since it is silent and would look fast. */
export function hookTimeoutsIn(folder) {
  const log = join(folder, ".git", "docwitness-hooks", "debug.log");
  const faults = existsSync(log) ? readFileSync(log, "utf8").trim().split("\n") : [];
  const failure = faults.find((line) => !line.includes("gave up after"));
  if (failure) throw new Error(failure);
  return faults.length;
}

/** The event of a hook after one edit of `replay`. */
export const afterEdit = ({ file, before }) => ({
  event: "PostToolUse",
  file,
  ...(before === undefined ? { writeType: "create" } : { original: before }),
});
