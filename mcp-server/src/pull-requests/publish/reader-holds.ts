import { explainFault } from "../../audit/explain.ts";
import { type Metadata, readPatchReading } from "../artifact.ts";
import type { Objection } from "../patch/content.ts";

const CONTRADICTED = "a model found that the code contradicts this";

/** Why the reading of a patch leaves it to a person. That reading is not trusted, so it can only add to the holds. */
export function readerHolds({ verify, source, docs }: Metadata, generated: string): Objection[] {
  if (!verify) return [];
  const reading = readPatchReading(generated);
  // The reader saw all the code, and the docs may be public where that is not.
  const mayQuote = docs.repository.toLowerCase() === source.repository.toLowerCase();
  const holds = (reading?.faults ?? []).map(
    (fault): Objection => ({
      file: fault.file,
      line: fault.line,
      reason: mayQuote ? `${CONTRADICTED}: ${explainFault(fault).join("; ")}` : CONTRADICTED,
    }),
  );
  if (holds.length === 0 && reading?.wrong)
    holds.push({ reason: "an ignore comment hides a fault that a model found" });
  if (!reading?.finished) holds.push({ reason: "not all of the new text was verified" });
  return holds;
}
