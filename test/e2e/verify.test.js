import { join } from "node:path";
import { expect, inject, onTestFinished, test } from "vitest";
import { GLAZE_DOC, glaze, judgeGlazes } from "../support/glaze-reader.js";
import { environmentFor } from "./support/claude.js";
import { serveReplies, textOf } from "./support/model.js";
import { run } from "./support/process.js";
import { createProject } from "./support/project.js";

test("verify has the real Claude Code read with no tool, answers its request for code, and records the fault", async () => {
  const server = await serveReplies((prompt) => {
    const [, id] = /^# Passage (\S+)/m.exec(prompt);
    const request = JSON.stringify({ verdicts: [{ id, needs: [{ file: "src/zebra.ts" }] }] });
    return prompt.includes("You asked for") ? judgeGlazes(prompt) : request;
  });
  onTestFinished(server.close);
  const cwd = await createProject({ ...glaze(5), ...GLAZE_DOC, "src/zebra.ts": "export const STRIPES = 41;\n" });
  const docwitness = (...args) =>
    run(process.execPath, [join(inject("root"), "bin/docwitness"), ...args], { cwd, env: environmentFor(server.url) });

  const { code, stdout } = await docwitness("verify", "--model=some-model");

  expect(stdout).toMatch(/^docs\/glaze\.md:3 .*It takes five.*src\/glaze\.ts:1.*Read 1 passage in 2 calls/s);
  expect(code).toBe(1);
  expect(server.requests.map(({ model, tools = [] }) => [model, tools])).toEqual(Array(2).fill(["some-model", []]));
  expect(textOf(server.requests[0].system)).toContain("## Judging");
  expect(textOf(server.requests[1].messages)).toContain("1| export const STRIPES = 41;");
  expect((await docwitness("audit")).stdout).toContain("contradicted");
});
