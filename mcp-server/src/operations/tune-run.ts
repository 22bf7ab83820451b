import * as z from "zod";
import { MODEL_FLAGS, MODEL_PLACEHOLDERS, wholeNumber } from "../models/model-flags.ts";
import { UserError } from "../repo/errors.ts";
import { tuningBlocks, tuningChart } from "../tuning/run-report.ts";
import { defineOperation } from "./operation.ts";

const evaluateInput = z.object({
  source: z.enum(["git", "github"]).optional().describe("where tasks come from: git (the default) or github"),
  tasks: wholeNumber(2, "how many merged changes to use (default 16)"),
  heldOut: wholeNumber(1, "how many of them the search never sees (default half)"),
  ...MODEL_FLAGS.shape,
});

const placeholders = {
  ...MODEL_PLACEHOLDERS,
  ...Object.fromEntries(["tasks", "heldOut", "generations", "population", "seed"].map((key) => [key, "n"])),
  ...Object.fromEntries(["source", "optimiserModel"].map((key) => [key, "name"])),
  ...Object.fromEntries(["optimiserCommand", "evaluator"].map((key) => [key, "command"])),
};

/** `tune run`. */
export const tuneRunOperation = defineOperation({
  command: "tune run",
  summary: "Evolve the doc-writing prompts against the repository's merged work; calls a model many times",
  input: z.object({
    dryRun: z.boolean().optional().describe("estimate the calls, and make none"),
    generations: wholeNumber(0, "how many rounds of new prompts (default 4)"),
    population: wholeNumber(1, "how many sets of prompts each round adds (default 4)"),
    seed: wholeNumber(0, "decides the search's random choices (default 1)"),
    ...evaluateInput.shape,
    optimiserModel: z.string().optional().describe("another of the provider's models, to rewrite the prompts"),
    optimiserCommand: z.string().optional().describe("another command, to rewrite the prompts"),
    evaluator: z.string().optional().describe("a command that scores prompts, as `tune evaluate` does"),
  }),
  placeholders,
  ignoresFiles: ({ evaluator }) => evaluator !== undefined,
  run: async (repo, input) => (await import("../tuning/run-tuning.ts")).runTuning(repo, input),
  render: tuningBlocks,
  formats: { svg: tuningChart },
});

/** `tune evaluate`. */
export const tuneEvaluateOperation = defineOperation({
  command: "tune evaluate",
  summary: "Score the prompts on standard input, and print only numbers; for `tune run --evaluator`",
  input: evaluateInput,
  placeholders,
  async run(repo, input) {
    if (process.stdin.isTTY) throw new UserError("tune evaluate: reads a request as JSON on standard input");
    const { text } = await import("node:stream/consumers");
    const { serveEvaluation } = await import("../tuning/serve-evaluation.ts");
    return serveEvaluation(repo, input, await text(process.stdin));
  },
  render: ({ scores }) => [{ kind: "code", language: "text", text: scores.join("\n") }],
});
