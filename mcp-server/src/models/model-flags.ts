// The flags of every command that calls a model.
import * as z from "zod";
import type { ModelOptions } from "./open-model.ts";

/** A day. Timers overflow a few weeks further on. */
const MAX_TIMEOUT_SECONDS = 86_400;

/** Which model to call, and within what limits. */
export const MODEL_FLAGS = z.object({
  provider: z.enum(["claude", "copilot"]).optional().describe("whose CLI answers: claude (the default) or copilot"),
  model: z.string().optional().describe("the provider's name for a model"),
  modelCommand: z.string().optional().describe("in place of a provider: reads a prompt and prints a reply"),
  maxCalls: wholeNumber(0, "stop after this many model calls; the same command resumes"),
  concurrency: wholeNumber(1, "how many calls run at once (default 4)"),
  timeout: z.number().positive().max(MAX_TIMEOUT_SECONDS).optional().describe("for each call (default 300)"),
  retries: wholeNumber(0, "further tries of a call that failed (default 2)"),
});

export type ModelFlags = z.output<typeof MODEL_FLAGS>;

/** What the help shows for the value of each. */
export const MODEL_PLACEHOLDERS: Record<keyof ModelFlags, string> = {
  provider: "name",
  model: "name",
  modelCommand: "command",
  maxCalls: "n",
  concurrency: "n",
  timeout: "seconds",
  retries: "n",
};

/** An optional flag that counts something. */
export function wholeNumber(least: number, description: string): z.ZodOptional<z.ZodNumber> {
  return z.number().int().min(least).optional().describe(description);
}

/** The flags as `openModel` takes them. */
export function modelOptionsOf(flags: ModelFlags): ModelOptions {
  const { provider, model, modelCommand, maxCalls, concurrency, timeout, retries } = flags;
  return { provider, model, command: modelCommand, maxCalls, concurrency, timeoutSeconds: timeout, retries };
}
