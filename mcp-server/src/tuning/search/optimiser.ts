// All that the optimiser is told is written here, from candidates, which hold nothing but prompts and numbers.
import { lastObjectIn } from "../../models/json-reply.ts";
import { MAX_PROMPT_LENGTH, PLACEHOLDERS, PROMPT_NAMES, type Prompts, promptsSchema } from "../prompts.ts";
import type { Candidate } from "./population.ts";
import type { Random } from "./random.ts";

/** Why a reply gave no new candidate. */
export type Rejection = "malformed" | "placeholder" | "duplicate";

const BRIEF = `You improve the four prompts of a pipeline that writes documentation for a codebase that you cannot see.
Another model then gets that documentation and a change request, and writes a patch. The score, from 0 to 1, is how
closely it matches the files, functions and variables that the maintainers changed. The documentation's length and its
share of copied source are capped, and its writer never sees the request.

- "system" is the writer's system prompt.
- "summary" says what the documentation should hold.
- "selection" asks which files to read, as one path on each line. It must hold {tree} once.
- "template" asks for the documentation. It must hold {doc_prompt}, which stands for "summary", and {files} once each.`;

const REPLY_FORM = `Reply with one JSON object that has these four keys, each a text of at most ${MAX_PROMPT_LENGTH} characters.`;

/** Without a nudge, a model makes the same change to the same parent every time. */
const MUTATIONS = [
  'Change what "summary" asks the documentation to hold.',
  'Change how "selection" chooses files.',
  'Change the role and the priorities in "system".',
  'Change the structure that "template" gives the documentation.',
  "Make them shorter and more specific.",
  "Try a quite different approach.",
];
const CROSSOVER = "Combine the strengths of both into one set.";

/** Prose around the object may hold braces too, as in `{tree}`. */
const OBJECT_START = /\{\s*"/g;
const OBJECT_END = /"\s*\}/g;

/** Asks for a mutation of one parent, or a crossover of two. */
export function requestFor(parents: readonly Candidate[], bestScore: number, random: Random): string {
  const shown = parents.map(
    ({ prompts, score }) => `These prompts scored ${score.toFixed(3)}:\n${JSON.stringify(prompts, null, 2)}`,
  );
  const change = parents.length > 1 ? CROSSOVER : MUTATIONS[Math.floor(random() * MUTATIONS.length)];
  return [BRIEF, ...shown, `The best score so far is ${bestScore.toFixed(3)}. ${change}`, REPLY_FORM].join("\n\n");
}

/** The prompts in a reply, or why they cannot be run. */
export function promptsIn(reply: string): Prompts | Rejection {
  const object = lastObjectIn(reply, OBJECT_START, OBJECT_END);
  const parsed = promptsSchema.safeParse(object);
  if (parsed.success) return parsed.data;
  const lostOne = PROMPT_NAMES.some((name) => {
    const text = object?.[name];
    return typeof text === "string" && PLACEHOLDERS[name].some((placeholder) => !text.includes(placeholder));
  });
  return lostOne ? "placeholder" : "malformed";
}
