import { expect, test } from "vitest";
import { commandEvaluator } from "../../mcp-server/src/tuning/evaluators/command.ts";
import { project } from "../support/project.js";

const node = (body) => `"${process.execPath}" -e "${body}"`;

async function ask(command) {
  return commandEvaluator(await project({ "README.md": "" }).open(), command, "run")("search", null);
}

test.each([
  ["is absent", "docwitness-no-such-evaluator", "ENOENT"],
  ["complains", node("console.error('first'); console.error('No tasks'); process.exit(2)"), "failed: No tasks"],
  ["fails silently", node("process.exit(4)"), "failed: exit 4"],
  ["prints without end", node("setInterval(() => console.log('1 '.repeat(1e5)))"), "printed more than"],
])("an evaluator that %s is a clear error", async (_, command, message) => {
  await expect(ask(command)).rejects.toThrow(message);
});
