// What other clients, and the models behind them, need of a server.
import { copyFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import { expect, onTestFinished, test } from "vitest";
import { connect } from "../support/mcp-client.js";
import { renamedOven } from "../support/oven.js";
import { emptyFolder, isolatedEnv, LAUNCHER } from "../support/project.js";

const refusal = (cause) => ({ isError: true, content: [{ text: expect.stringContaining(cause) }] });

test("no schema has a pattern, which a provider may read in another dialect, yet a version's name is checked", async () => {
  const client = await connect(renamedOven().dir);
  const { tools } = await client.listTools();
  expect(tools.filter(({ inputSchema }) => /"pattern":"/.test(JSON.stringify(inputSchema)))).toEqual([]);
  expect(await client.callTool({ name: "draft_changelog", arguments: { version: "1\n# x" } })).toMatchObject(
    refusal("1.2.0"),
  );
});

test("Gemini CLI's scheduling argument is set aside by every tool, and any other unknown one is refused", async () => {
  const client = await connect(renamedOven().dir);
  const tools = (await client.listTools()).tools.filter(({ name }) => name !== "run_hook");
  for (const { name, inputSchema } of tools) {
    expect(inputSchema.additionalProperties).toBe(false);
    const [plain, scheduled] = await Promise.all(
      [{}, { wait_for_previous: true }].map((args) => client.callTool({ name, arguments: args })),
    );
    expect(scheduled.isError).toBe(plain.isError);
  }
  expect(await client.callTool({ name: "fix_docs", arguments: { writes: true } })).toMatchObject(refusal('"writes"'));
});

test("each tool either only reads, or says that it can replace text", async () => {
  const { tools } = await (await connect(renamedOven().dir)).listTools();
  expect(tools.filter(({ annotations }) => annotations.readOnlyHint === annotations.destructiveHint)).toEqual([]);
});

test("the probe of a newer client is answered with an error, after which the handshake works", () => {
  const initialize = { protocolVersion: "2025-11-25", capabilities: {}, clientInfo: { name: "test", version: "1" } };
  const requests = [
    {
      id: 1,
      method: "server/discover",
      params: { _meta: { "io.modelcontextprotocol/protocolVersion": "2026-07-28" } },
    },
    { id: 2, method: "initialize", params: initialize },
  ];
  const input = requests.map((request) => `${JSON.stringify({ jsonrpc: "2.0", ...request })}\n`).join("");
  const answers = renamedOven().runWith({}, ["mcp"], input).stdout.trim().split("\n");
  expect(answers.map((line) => JSON.parse(line))).toMatchObject([
    { id: 1, error: { code: -32601 } },
    { id: 2, result: { protocolVersion: "2025-11-25" } },
  ]);
});

test.runIf(process.platform === "linux")("a server still has git after an upgrade removed its Node", async () => {
  const folder = emptyFolder();
  copyFileSync(process.execPath, join(folder, "node"));
  const client = new Client({ name: "test", version: "1" });
  const server = { command: join(folder, "node"), args: [LAUNCHER, "mcp"], cwd: renamedOven().dir, env: isolatedEnv };
  await client.connect(new StdioClientTransport(server));
  onTestFinished(() => client.close());
  rmSync(folder, { recursive: true });
  expect((await client.callTool({ name: "audit_docs", arguments: {} })).structuredContent.summary.errors).toBe(1);
});
