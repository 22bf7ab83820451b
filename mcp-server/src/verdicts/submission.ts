import * as z from "zod";
import { MOST, VERDICTS } from "./model.ts";

const line = z.number().int().min(1).optional();
const quote = z.string().trim().min(1).max(MOST.quote);

/** A verdict as a reader gives it. A quote needs a line only where it stands more than once. */
export const submissionSchema = z.object({
  id: z.string(),
  verdict: z.enum(VERDICTS),
  restsOn: z
    .array(z.object({ file: z.string(), line, text: quote.optional() }))
    .max(MOST.faults)
    .optional()
    .describe("each piece of code that decided it, by line or by a quote"),
  faults: z
    .array(
      z.object({
        line,
        text: quote.describe("the wrong words, from one line of the passage"),
        message: z.string().trim().min(1).max(MOST.message).describe("what is true instead"),
        replacement: z.string().max(MOST.replacement).optional().describe("what should stand in place of text"),
        proof: z.object({ file: z.string(), line, text: quote }).describe("a quote of the code that shows it"),
      }),
    )
    .max(MOST.faults)
    .optional(),
});

export type Submission = z.output<typeof submissionSchema>;
