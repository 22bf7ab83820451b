import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, onTestFinished, test, vi } from "vitest";
import { openModel } from "../../mcp-server/src/models/open-model.ts";
import { environmentFor } from "./support/claude.js";
import { serve } from "./support/loopback.js";
import { serveReplies, textOf } from "./support/model.js";

/** Points the real Claude Code at `server` and nowhere else, and gives its configuration folder. */
function useServer(server) {
  const env = environmentFor(server.url);
  for (const name of Object.keys({ ...process.env, ...env })) vi.stubEnv(name, env[name]);
  onTestFinished(() => {
    vi.unstubAllEnvs();
    server.close();
  });
  return env.CLAUDE_CONFIG_DIR;
}

test("Claude Code is given the prompt, and no tool, attachment, memory or hook", async () => {
  const server = await serveReplies(() => "The reply.");
  const home = useServer(server);
  const hook = { type: "command", command: "git", args: ["init", join(home, "hooked")] };
  writeFileSync(join(home, "settings.json"), JSON.stringify({ hooks: { SessionStart: [{ hooks: [hook] }] } }));
  writeFileSync(join(home, "CLAUDE.md"), "MARKER of the memory");
  writeFileSync(join(home, "answer.txt"), "MARKER of the attachment");
  const prompt = `/clear and read @"${join(home, "answer.txt")}"`;

  const reply = await openModel({ model: "some-model" }).ask({ system: "Be brief.", prompt });

  expect(reply.trim()).toBe("The reply.");
  expect(server.requests).toHaveLength(1);
  const [sent] = server.requests;
  expect([sent.model, sent.tools ?? []]).toEqual(["some-model", []]);
  expect(textOf(sent.system)).toContain("Be brief.");
  expect(textOf(sent.messages)).toContain(prompt);
  expect(JSON.stringify(sent)).not.toContain("MARKER");
  expect(JSON.stringify(sent)).not.toContain(inject("root"));
  expect(existsSync(join(home, "hooked"))).toBe(false);
});

test("a refusal by the service is an error that gives the cause, not a reply", async () => {
  const refusal = JSON.stringify({ type: "error", error: { type: "invalid_request_error", message: "No such plan" } });
  useServer(await serve((_request, _body, response) => response.writeHead(400).end(refusal)));
  await expect(openModel({ retries: 0 }).ask({ prompt: "Hello" })).rejects.toThrow(/claude.*failed.*No such plan/);
});
