import * as z from "zod";
import { weakestDirectories } from "../coverage/tally.ts";
import { coverageReport } from "../report/coverage.ts";
import { defineOperation, globsInput } from "./operation.ts";

/** `docwitness coverage` and `measure_coverage`. */
export const coverageOperation = defineOperation({
  command: "coverage",
  summary: "Measure how much of the public API is documented, and what to document first",
  input: z.object({
    path: z.string().optional().describe("Count only this folder or file."),
    exclude: globsInput("Sources to leave out, as globs separated by commas."),
    includePrivate: z.boolean().optional().describe("Also count symbols that are not public."),
    includeTests: z.boolean().optional().describe("Also count symbols in tests."),
    detailed: z
      .boolean()
      .optional()
      .describe("List every gap, and count a comment that leaves out a parameter, the result or an error as one."),
    minCoverage: z.number().min(0).max(100).optional().describe("Fail below this percentage."),
  }),
  positional: ["[path]"],
  placeholders: { path: "dir", exclude: "globs", minCoverage: "percent" },
  async run(repo, input) {
    const coverage = await (await import("../coverage/measure.ts")).measureCoverage(repo, input);
    if (coverage.gate?.passed) (await import("../impact/unfetched.ts")).requireFetched(repo, "pass the minimum");
    return coverage;
  },
  render: coverageReport,
  exitCode: (coverage) => (coverage.gate?.passed === false ? 1 : 0),
  tool: {
    name: "measure_coverage",
    title: "Measure documentation coverage",
    description:
      "Measures how much of a JS/TS, Python, Go or Rust repository's public API is documented. Call it to learn what " +
      "is undocumented or what to document first. Returns the percentage, each category against its target, the " +
      "directories with most gaps, the README's sections, and a page of gaps with file and line, the most used first.",
    view: ({ items, directories, ...coverage }) => ({
      ...coverage,
      directories: weakestDirectories(directories),
      readme: items
        .filter((item) => item.category === "readme")
        .map(({ name, file, status }) => ({ name, file, status })),
    }),
    paged: "gaps",
  },
});
