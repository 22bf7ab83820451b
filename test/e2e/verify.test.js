import { join } from "node:path";
import { expect, inject, onTestFinished, test } from "vitest";
import { judgeUploads, UPLOAD_DOC, upload } from "../support/upload-reader.js";
import { environmentFor } from "./support/claude.js";
import { serveReplies, textOf } from "./support/model.js";
import { run } from "./support/process.js";
import { createProject } from "./support/project.js";

test("verify has the real Claude Code read with no tool, answers its request for code, and records the fault", async () => {
  const server = await serveReplies((prompt) => {
    const [, id] = /^# Passage (\S+)/m.exec(prompt);
    const request = JSON.stringify({ verdicts: [{ id, needs: [{ file: "src/zebra.ts" }] }] });
    return prompt.includes("You asked for") ? judgeUploads(prompt) : request;
  });
  onTestFinished(server.close);
  const cwd = await createProject({ ...upload(5), ...UPLOAD_DOC, "src/zebra.ts": "export const STRIPES = 41;\n" });
  const docwitness = (...args) =>
    run(process.execPath, [join(inject("root"), "bin/docwitness"), ...args], { cwd, env: environmentFor(server.url) });

  const { code, stdout } = await docwitness("verify", "--model=some-model");

  expect(stdout).toMatch(/^docs\/upload\.md:3 .*It gets five.*src\/upload\.ts:1.*Read 1 passage in 2 calls/s);
  expect(code).toBe(1);
  expect(server.requests.map(({ model, tools = [] }) => [model, tools])).toEqual(Array(2).fill(["some-model", []]));
  expect(textOf(server.requests[0].system)).toContain("## Judging");
  expect(textOf(server.requests[1].messages)).toContain("1| export const STRIPES = 41;");
  expect((await docwitness("audit")).stdout).toContain("contradicted");
});
