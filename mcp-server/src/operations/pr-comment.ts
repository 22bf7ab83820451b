import * as z from "zod";
import { MODEL_PLACEHOLDERS } from "../models/model-flags.ts";
import { annotationsOf } from "../pull-requests/comment/annotations.ts";
import { defineOperation } from "./operation.ts";
import { READER_FLAGS } from "./verify.ts";

/** `pr comment`. */
export const prCommentOperation = defineOperation({
  command: "pr comment",
  summary: "Say which docs a pull request breaks: on GitHub in a workflow, else here",
  input: z.object({
    since: z.string().optional().describe("compare with this ref (the pull request's base, or the default branch)"),
    dryRun: z.boolean().optional().describe("post no comment"),
    sarif: z.string().optional().describe("also write the findings to this .sarif file"),
    failOn: z.enum(["error", "warning", "never"]).optional().describe("exit 1 on: error (default), warning or never"),
    verify: z.boolean().optional().describe("have a model read the passages that the change bears on, as below"),
    ...READER_FLAGS.shape,
  }),
  placeholders: { since: "ref", sarif: "file", failOn: "level", ...MODEL_PLACEHOLDERS },
  writes: true,
  // In a runner it opens the checkout itself, once it has fetched what a partial clone lacks.
  ignoresFiles: () => Boolean(process.env.GITHUB_EVENT_PATH),
  run: async (repo, options) => (await import("../pull-requests/comment/check.ts")).checkPullRequest(repo, options),
  render: ({ comment }) => [{ kind: "code", language: "markdown", text: comment.body }],
  formats: { markdown: ({ comment }) => comment.body, github: annotationsOf },
  exitCode({ findings }, { failOn = "error" }) {
    // A model's word fails no check.
    const checked = findings.filter(({ rule }) => rule !== "contradicted");
    return Number(failOn !== "never" && checked.some(({ severity }) => failOn === "warning" || severity === "error"));
  },
});
