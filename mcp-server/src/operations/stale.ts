import * as z from "zod";
import { splitGlobs } from "../repo/globs.ts";
import { resolveUserPath } from "../repo/user-path.ts";
import { staleBlocks } from "../report/stale.ts";
import type { DocStaleness } from "../staleness/find-stale-docs.ts";
import { defineOperation, globsInput } from "./operation.ts";

/** A row of the tool's reply has this many passages, each with its first change. */
const MAX_PASSAGES = 2;

/** `stale` and `find_stale_docs`. */
export const staleOperation = defineOperation({
  command: "stale",
  summary: "Find the docs that have fallen behind their code",
  input: z.object({
    threshold: z
      .number()
      .positive()
      .optional()
      .describe("commits behind at which a doc turns stale (10; with days, 30)"),
    days: z.boolean().optional().describe("measure in days instead of commits"),
    path: z.string().optional().describe("check only this doc, or the docs in this folder"),
    docPattern: globsInput("the docs to check, as globs (Markdown, MDX, reStructuredText and READMEs)"),
    ignore: globsInput("docs to leave out, besides changelogs and licences"),
    showFresh: z.boolean().optional().describe("list the fresh docs too"),
  }),
  positional: ["[path]"],
  placeholders: { threshold: "n", path: "dir", docPattern: "globs", ignore: "globs" },
  tool: {
    name: "find_stale_docs",
    title: "Find stale docs",
    description:
      "Lists the docs that have fallen behind their related code, those likeliest to be wrong first. Each row has a level " +
      "(critical, stale, aging, unknown, unmapped, fresh), how many commits and days it is behind, its related code, and reasons that lead with the lines " +
      "to look at. `passages` gives the before and after of what those lines speak of. `freshLines` are such lines in fresh docs.",
    view: (report) => ({ ...report, docs: report.docs.map(briefRow) }),
    paged: "docs",
  },
  run: async (repo, { path, docPattern, ignore, ...rest }) =>
    (await import("../staleness/find-stale-docs.ts")).findStaleDocs(repo, {
      ...rest,
      path: path && resolveUserPath(repo, path),
      docPattern: docPattern === undefined ? undefined : splitGlobs(docPattern),
      ignore: ignore === undefined ? undefined : splitGlobs(ignore),
    }),
  render: staleBlocks,
  exitCode: ({ summary }) => (summary.critical > 0 ? 2 : Math.min(summary.stale, 1)),
});

function briefRow({ passages, ...row }: DocStaleness): DocStaleness & { passagesOmitted?: number } {
  const first = passages
    .slice(0, MAX_PASSAGES)
    .map((passage) => ({ ...passage, changes: passage.changes.slice(0, 1) }));
  const passagesOmitted = passages.length - first.length;
  return { ...row, passages: first, ...(passagesOmitted > 0 && { passagesOmitted }) };
}
