import * as z from "zod";
import { impactBlocks } from "../report/impact.ts";
import { defineOperation } from "./operation.ts";

/** `impact` and `check_impact`. */
export const impactOperation = defineOperation({
  command: "impact",
  summary: "Show which doc lines a change leaves wrong",
  input: z.object({
    staged: z.boolean().optional().describe("judge the index, not the work tree"),
    since: z.string().optional().describe("judge the commits since this branch, tag or commit"),
  }),
  placeholders: { since: "ref" },
  run: async (repo, range) => (await import("../impact/check-impact.ts")).checkImpact(repo, range),
  render: impactBlocks,
  exitCode: ({ summary }) => Number(summary.wrongLines > 0),
  tool: {
    name: "check_impact",
    title: "Check what a change means for the docs",
    description:
      "Call it after changing code. Compares the work tree (or the index, or HEAD) with HEAD (or a ref), and returns " +
      "the changed signatures, the added, removed, renamed and moved API, routes, options, scripts and files, each with " +
      "the doc lines that mention it. `findings` are the lines that the change made wrong, with replacements where known. " +
      "`passages` were verified against code that it changed: read them again. It changes nothing.",
    paged: "changes",
  },
});
