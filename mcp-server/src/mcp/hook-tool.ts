import { resolve } from "node:path";
import type { McpServer } from "@modelcontextprotocol/sdk/server/mcp.js";
import { hookEvent } from "../hooks/event.ts";
import type { Door } from "../hooks/run-hook.ts";
import { gitRootOf, locate } from "../repo/checkout.ts";
import type { Workspace } from "./workspace.ts";

const DECLARATION = {
  title: "Answer a hook",
  description: "Called by the plugin's hooks only. To learn what a change means for the docs, call check_impact.",
  inputSchema: hookEvent,
  annotations: { readOnlyHint: true, destructiveHint: false, idempotentHint: false, openWorldHint: false },
};

/** Serves the tool that the plugin's hooks call, and warms the index for the client that has hooks. */
export function registerHookTool(server: McpServer, workspace: Workspace, folder: string): void {
  const { start } = locate(folder);
  const door: Door = {
    folder: start,
    addedFolders: () => workspace.folders.list(),
    open: (directory, signal) => workspace.open(directory, { signal }),
    lastSeen: (file, signal) => workspace.lastSeen(file, signal),
  };
  server.registerTool("run_hook", DECLARATION, async (event) => {
    if (event.cwd) workspace.calls.note(resolve(start, event.cwd), event.toolUse);
    workspace.refreshWhenIdle();
    const { runHook } = await import("../hooks/run-hook.ts");
    return { content: [{ type: "text", text: (await runHook(door, event)) ?? "{}" }] };
  });
  server.server.oninitialized = async () => {
    if (!gitRootOf(start) || server.server.getClientVersion()?.name !== "claude-code") return;
    const clientGone = new AbortController();
    process.stdin.once("end", () => clientGone.abort());
    const { warmUp } = await import("../hooks/warm-up.ts");
    await warmUp(door, clientGone.signal);
  };
}
