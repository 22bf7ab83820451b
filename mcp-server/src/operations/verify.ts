import * as z from "zod";
import { MODEL_FLAGS, MODEL_PLACEHOLDERS, modelOptionsOf } from "../models/model-flags.ts";
import { DEFAULT_MAX_CALLS } from "../reading/verify/limits.ts";
import { verificationBlocks } from "../report/verification.ts";
import { defineOperation } from "./operation.ts";
import { PASSAGE_QUERY, resolvedQuery } from "./passages.ts";

const COULD_NOT_RUN = 3;

/** The flags of the model that reads passages. */
export const READER_FLAGS = MODEL_FLAGS.extend({
  maxCalls: MODEL_FLAGS.shape.maxCalls.describe(`stop after this many model calls (default ${DEFAULT_MAX_CALLS})`),
});

/** `verify`. */
export const verifyOperation = defineOperation({
  command: "verify",
  summary: "Have a model read the docs beside their code, and record what is true; goes on where it stopped",
  input: z.object({ ...PASSAGE_QUERY.pick({ paths: true, since: true }).shape, ...READER_FLAGS.shape }),
  positional: ["[paths...]"],
  placeholders: { since: "ref", ...MODEL_PLACEHOLDERS },
  writes: true,
  async run(repo, { paths, since, ...flags }) {
    const { verifyPassages } = await import("../reading/verify/verify-passages.ts");
    return verifyPassages(repo, resolvedQuery(repo, { paths, since }), modelOptionsOf(flags));
  },
  render: verificationBlocks,
  exitCode: ({ end, faults }) => (end === "failure" ? COULD_NOT_RUN : Number(faults.length > 0)),
});
