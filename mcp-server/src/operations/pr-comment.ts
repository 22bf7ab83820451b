import * as z from "zod";
import { annotationsOf } from "../pull-requests/comment/annotations.ts";
import { defineOperation } from "./operation.ts";

/** `pr comment`. */
export const prCommentOperation = defineOperation({
  command: "pr comment",
  summary: "Say which docs a pull request breaks: on GitHub in a workflow, else here",
  input: z.object({
    since: z.string().optional().describe("compare with this ref (the pull request's base, or the default branch)"),
    dryRun: z.boolean().optional().describe("post no comment"),
    sarif: z.string().optional().describe("also write the findings to this .sarif file"),
    failOn: z.enum(["error", "warning", "never"]).optional().describe("exit 1 on: error (default), warning or never"),
  }),
  placeholders: { since: "ref", sarif: "file", failOn: "level" },
  writes: true,
  // In a runner it opens the checkout itself, once it has fetched what a partial clone lacks.
  ignoresFiles: () => Boolean(process.env.GITHUB_EVENT_PATH),
  run: async (repo, options) => (await import("../pull-requests/comment/check.ts")).checkPullRequest(repo, options),
  render: ({ comment }) => [{ kind: "code", language: "markdown", text: comment.body }],
  formats: { markdown: ({ comment }) => comment.body, github: annotationsOf },
  exitCode: ({ summary }, { failOn }) =>
    Number(failOn !== "never" && (summary.errors > 0 || (failOn === "warning" && summary.warnings > 0))),
});
