import * as z from "zod";
import { publishBlocks } from "../pull-requests/publish/blocks.ts";
import { defineOperation } from "./operation.ts";

/** `pr publish`. */
export const publishOperation = defineOperation({
  command: "pr publish",
  summary: "Check and audit a generated patch, then open a docs pull request",
  input: z.object({
    prepared: z.string().describe("the folder that `pr prepare` wrote"),
    generated: z.string().describe("the folder that `pr generate` wrote"),
    docsDir: z.string().optional().describe("a clone of the docs repository, if it is another"),
    titlePrefix: z.string().optional().describe("what the title starts with (default: docs:)"),
    autoMerge: z
      .boolean()
      .optional()
      .describe("merge it once its required checks pass (all, if none is required), unless it needs a review"),
    dryRun: z.boolean().optional().describe("check and audit, but push and open nothing"),
  }),
  placeholders: { prepared: "dir", generated: "dir", docsDir: "dir", titlePrefix: "text" },
  writes: true,
  async run(repo, input) {
    const { setOutputs, writeSummary } = await import("../pull-requests/actions.ts");
    const { publishPatch } = await import("../pull-requests/publish/publish.ts");
    const { toMarkdown } = await import("../report/markdown.ts");
    const result = await publishPatch(repo, input);
    setOutputs({ outcome: result.outcome, number: result.pull?.number ?? "", url: result.pull?.url ?? "" });
    writeSummary(toMarkdown(publishBlocks(result)));
    return result;
  },
  render: publishBlocks,
  exitCode: ({ outcome }) => Number(outcome === "refused" || outcome === "rejected"),
});
