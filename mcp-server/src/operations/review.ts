import * as z from "zod";
import { resolveUserPath } from "../repo/user-path.ts";
import { reviewBlocks } from "../report/review.ts";
import { defineOperation } from "./operation.ts";

/** `review` and `review_doc`. */
export const reviewOperation = defineOperation({
  command: "review",
  summary: "Record that a doc was checked against today's code",
  input: z.object({ doc: z.string().describe("the path of the doc that was checked") }),
  positional: ["<doc>"],
  writes: true,
  run: async (repo, { doc }) =>
    (await import("../staleness/review-doc.ts")).reviewDoc(repo, resolveUserPath(repo, doc)),
  render: reviewBlocks,
  tool: {
    name: "review_doc",
    title: "Mark a doc as reviewed",
    description:
      "Records that a doc is still true of today's code, which resets its staleness without an edit. Call it only " +
      "after reading the doc against the code that changed. Returns the file under .docwitness/reviews/ to commit, and " +
      "the errors, if any, which keep the doc critical until they are fixed.",
    paged: "findings",
  },
});
