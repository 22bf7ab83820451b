// A reply is a stranger's text, since a passage may have told the model what to write.
import { lastObjectIn } from "../../models/json-reply.ts";
import { MAX_NEEDS, type Need, needSchema } from "./look-up.ts";

/** What a model said of one passage: a verdict that is yet to be checked, or the code that it wants first. */
export type Said = { verdict: object } | { needs: Need[] };

const REPLY_START = /^\{|\{\s*"verdicts"/gm;
const REPLY_END = /\}/g;

/** What a reply says of each passage that was asked about, by its id. Undefined if it has no JSON list of verdicts. */
export function readReply(reply: string, asked: readonly string[]): Map<string, Said> | undefined {
  const entries = lastObjectIn(reply, REPLY_START, REPLY_END)?.verdicts;
  if (!Array.isArray(entries)) return undefined;
  const said = new Map<string, Said>();
  for (const entry of entries) {
    if (!asked.includes(entry?.id)) continue;
    const needs = Array.isArray(entry.needs) ? validNeeds(entry.needs) : [];
    said.set(entry.id, needs.length > 0 && entry.verdict === undefined ? { needs } : { verdict: entry });
  }
  return said;
}

function validNeeds(sent: readonly unknown[]): Need[] {
  return sent.slice(0, MAX_NEEDS).flatMap((need) => needSchema.safeParse(need).data ?? []);
}
