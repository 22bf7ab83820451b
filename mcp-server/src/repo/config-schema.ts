import * as z from "zod";
import { RULE_IDS, type RuleId } from "./rule-ids.ts";

const globs = (meaning: string) =>
  z
    .union([z.string(), z.array(z.string())], "expected a glob or a list of globs")
    .transform((value) => (typeof value === "string" ? [value] : value))
    .describe(meaning);

const staleDocs = z.strictObject({
  threshold: z.number().positive().optional().describe("Commits (or days) behind at which a doc turns stale."),
  days: z.boolean().optional().describe("Measure in days instead of commits."),
  "doc-pattern": globs("The docs to check.").optional(),
  ignore: globs("Docs to leave out, besides changelogs and licences.").optional(),
  mappings: z
    .array(z.strictObject({ doc: z.string().describe("A doc, or a glob of docs."), code: globs("Its related code.") }))
    .optional()
    .describe("Related code for a doc, in place of the automatic signals."),
});

const docCoverage = z.strictObject({
  exclude: globs("Sources to leave out.").optional(),
  "include-private": z.boolean().optional().describe("Count symbols that are not public."),
  "include-tests": z.boolean().optional().describe("Count symbols in tests."),
  "min-coverage": z.number().min(0).max(100).optional().describe("Exit 1 below this percentage."),
});

const ruleSetting = z.enum(["off", "info", "warning", "error"]).optional();
const ruleSettings = Object.fromEntries(RULE_IDS.map((rule) => [rule, ruleSetting])) as Record<
  RuleId,
  typeof ruleSetting
>;

const audit = z.strictObject({
  // A reader's judgement must not fail a build by itself.
  rules: z
    .strictObject({ ...ruleSettings, contradicted: z.enum(["off", "info", "warning"]).optional() })
    .optional()
    .describe("The severity of a rule's findings, or off."),
  ignore: globs("Docs and sources not to audit.").optional(),
  allow: z.array(z.string()).optional().describe("Names, paths and links that are never reported."),
});

const generateDocs = z.strictObject({
  "style-guide": z.string().optional().describe("The team's style guide, which Claude reads before it writes."),
  "banned-words": z
    .array(z.string().trim().min(1))
    .optional()
    .describe("Words and phrases that new prose may not use."),
  "max-line-length": z.number().int().positive().optional().describe("The longest line of new prose."),
});

const hooks = z.strictObject({
  "post-edit": z.boolean().optional().describe("Alert Claude after an edit that makes a doc wrong."),
  stop: z.boolean().optional().describe("Take a last look before Claude stops."),
  "warm-up": z.boolean().optional().describe("Read the repository in the background when Claude Code starts."),
});

/** The configuration file. */
export const configSchema = z.strictObject({
  version: z
    .literal(1, {
      error: ({ input }) =>
        typeof input === "number" && input > 1
          ? "this release reads only version 1; update docwitness"
          : "expected the number 1, without quotes",
    })
    .optional()
    .describe("The format version."),
  "stale-docs": staleDocs.optional(),
  "doc-coverage": docCoverage.optional(),
  audit: audit.optional(),
  "generate-docs": generateDocs.optional(),
  hooks: hooks.optional(),
});

export type Config = z.output<typeof configSchema>;
