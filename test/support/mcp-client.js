import { pathToFileURL } from "node:url";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import { ListRootsRequestSchema } from "@modelcontextprotocol/sdk/types.js";
import { onTestFinished } from "vitest";
import { isolatedEnv, LAUNCHER } from "./project.js";

/** A real MCP client, connected to a server that was started in `cwd`. It offers the folders in `roots`, and is closed when the test ends. */
export async function connect(cwd, env = {}, { roots, flags = [] } = {}) {
  const client = new Client(
    { name: "test", version: "1.0.0" },
    { capabilities: roots && { roots: { listChanged: true } } },
  );
  if (roots)
    client.setRequestHandler(ListRootsRequestSchema, () => ({
      roots: roots.map((dir) => ({ uri: pathToFileURL(dir).href })),
    }));
  const server = { command: process.execPath, args: [LAUNCHER, "mcp", ...flags], cwd, env: { ...isolatedEnv, ...env } };
  await client.connect(new StdioClientTransport(server));
  onTestFinished(() => client.close());
  return client;
}
