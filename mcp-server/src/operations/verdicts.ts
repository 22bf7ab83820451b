import * as z from "zod";
import { recordingBlocks } from "../report/passages.ts";
import { type Submission, submissionSchema } from "../verdicts/submission.ts";
import { defineOperation, type Operation } from "./operation.ts";

const SUMMARY = "Check a reader's verdicts on passages against their quotes, and store them";

const command = defineOperation({
  command: "verdicts",
  summary: SUMMARY,
  input: z.object({ file: z.string().describe("the verdicts as JSON; - is standard input") }),
  positional: ["<file>"],
  writes: true,
  async run(repo, { file }) {
    const sent = await (await import("../verdicts/verdict-file.ts")).readVerdictFile(repo.start, file);
    return (await import("../verdicts/record-verdicts.ts")).recordVerdicts(repo, sent);
  },
  render: recordingBlocks,
  exitCode: ({ refused }) => Number(refused.length > 0),
});

const tool = defineOperation({
  command: "verdicts",
  toolOnly: true,
  summary: SUMMARY,
  // One that is malformed is passed on and refused alone, so that a reader need not send the whole page again.
  input: z.object({
    verdicts: z
      .array(submissionSchema.catch((failure) => failure?.value as Submission))
      .min(1)
      .describe("one for each passage that was read"),
  }),
  writes: true,
  run: async (repo, { verdicts }) => (await import("../verdicts/record-verdicts.ts")).recordVerdicts(repo, verdicts),
  render: recordingBlocks,
  tool: {
    name: "record_verdicts",
    title: "Record verdicts on passages",
    description:
      "Stores verdicts on passages from get_passages, in .docwitness/verdicts/, which is to be committed. `wrong` needs " +
      "faults that quote the passage and the code exactly; lines are found for you. A verdict with a false quote is " +
      "`refused`, with the reason: mend it and send it again. A verdict lasts until the code in restsOn or a proof changes.",
    paged: "recorded",
  },
});

/** `verdicts` and `record_verdicts`. */
export const verdictOperations: readonly Operation[] = [command, tool];
