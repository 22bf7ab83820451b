import * as z from "zod";
import { resolveUserPath } from "../repo/user-path.ts";
import { changelogBlocks, changelogMarkdown } from "../report/changelog.ts";
import { defineOperation } from "./operation.ts";

const VERSION_NAME = /^[\p{L}\d@][\p{L}\d@/._+ -]*$/u;

/** `changelog` and `draft_changelog`. */
export const changelogOperation = defineOperation({
  command: "changelog",
  summary: "Draft a release's changelog from its commits and its changes to the public API",
  input: z.object({
    from: z.string().optional().describe("start after this tag, branch or commit (the latest tag)"),
    to: z.string().optional().describe("end at this tag, branch or commit (HEAD)"),
    version: z
      .string()
      .trim()
      // As a pattern it would be published, and OpenAI refuses every request while a schema has a `\p{…}`.
      .refine((name) => VERSION_NAME.test(name), "expected a name such as 1.2.0")
      .optional()
      .describe("the release's name (the tag that it ends at, or Unreleased)"),
    includeMerge: z.boolean().optional().describe("list merge commits too"),
    groupByScope: z.boolean().optional().describe("gather each section's entries under their scopes"),
    all: z.boolean().optional().describe("list docs, tests, refactoring and chores too"),
    write: z.boolean().optional().describe("merge the draft into the changelog; without it nothing is written"),
    out: z.string().optional().describe("the existing file to merge into (the repository's own, or CHANGELOG.md)"),
  }),
  placeholders: { from: "ref", to: "ref", version: "name", out: "file" },
  writes: true,
  run: async (repo, { out, ...request }) =>
    (await import("../writing/changelog/draft-changelog.ts")).draftChangelog(repo, {
      ...request,
      out: out === undefined ? undefined : resolveUserPath(repo, out),
    }),
  render: changelogBlocks,
  formats: { markdown: changelogMarkdown },
  tool: {
    name: "draft_changelog",
    title: "Draft the changelog of a release",
    description:
      "Drafts Keep a Changelog entries from the commits of a range, and from the public API that was removed, renamed " +
      "or changed in it, with migration notes. Returns the release's `heading` and a page of `entries`, breaking " +
      "changes first, each with its `section` and its line of `markdown`. With write it merges them into the " +
      "changelog in that file's style, skips what is there, and changes no existing byte.",
    view: ({ markdown, ...rest }) => ({ heading: markdown.split("\n", 1)[0], ...rest }),
    paged: "entries",
  },
});
