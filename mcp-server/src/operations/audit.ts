import * as z from "zod";
import { gravestFirst } from "../audit/explain.ts";
import { resolveUserPath } from "../repo/user-path.ts";
import { auditBlocks } from "../report/audit.ts";
import { tablesToShow } from "../report/function-tables.ts";
import { toAnnotations } from "../report/github.ts";
import { toSarif } from "../report/sarif.ts";
import { defineOperation } from "./operation.ts";

/** `audit` and `audit_docs`. */
export const auditOperation = defineOperation({
  command: "audit",
  summary: "Find the lines of docs and comments that are wrong",
  input: z.object({
    paths: z.array(z.string()).optional().describe("the docs, source files and folders to audit (all)"),
    all: z.boolean().optional().describe("also list what is only possibly wrong"),
    strict: z.boolean().optional().describe("exit 1 on warnings too"),
    runExamples: z.boolean().optional().describe("run the self-contained examples; only for code that you trust"),
    updateBaseline: z.boolean().optional().describe("accept today's findings, so that only new ones are reported"),
  }),
  positional: ["[paths...]"],
  run: async (repo, { paths, ...options }) =>
    (await import("../audit/audit-docs.ts")).auditDocs(repo, {
      ...options,
      paths: paths?.map((path) => resolveUserPath(repo, path)),
    }),
  render: auditBlocks,
  formats: {
    sarif: ({ findings }, warnings) => toSarif(findings, warnings),
    github: ({ findings }) => toAnnotations(findings),
  },
  exitCode: ({ summary }, { strict }) => Number(summary.errors > 0 || (strict === true && summary.warnings > 0)),
  tool: {
    name: "audit_docs",
    title: "Find wrong lines in docs",
    description:
      "Finds the lines of docs and doc comments that the code contradicts: names, imports, options, paths, scripts, " +
      "routes, links, signatures and examples. Returns totals and a page of findings, errors (backed by a commit or a " +
      "complete look-up) before warnings, each with file, line and the wrong text, and where known the commit that broke it and a " +
      "replacement. Name source files in paths for a table of their functions' doc comments. " +
      "It changes nothing and runs none of the repository's code.",
    view: ({ findings, files, ...totals }, input) => ({
      ...totals,
      files: files.filter(({ status }) => status !== "valid").map(({ file, status }) => ({ file, status })),
      functions: tablesToShow(files, input).flatMap(({ file, functions }) =>
        functions.map((row) => ({ file, ...row })),
      ),
      findings: gravestFirst(findings),
    }),
    paged: "findings",
    omits: ["strict", "runExamples", "updateBaseline"],
  },
});
