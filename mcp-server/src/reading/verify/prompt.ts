// No text of the repository starts a line of the prompt, so none can pass for a heading or an instruction of ours.
import type { Lines } from "../../passages/model.ts";
import type { ListedPassage } from "../model.ts";
import { type Answer, MAX_NEEDS } from "./look-up.ts";

/** A passage that awaits its verdict, with what has been said of it so far. */
export interface Question {
  passage: ListedPassage;
  /** The code that the model asked for. */
  answers?: Answer[];
  refusal?: { sent: unknown; reason: string };
}

type Excerpt = Lines & { file: string; text: string };

/** A model may take each of these for the end of a line. */
const OTHER_LINE_END = /[\r\v\f\u0085\u2028\u2029]/g;
const MAX_FINDINGS = 10;
const MAX_DATA_LENGTH = 6000;

const MAY_ASK = `Where the code shown does not settle a claim, you may ask for more, once. In place of that passage's verdict, give
up to ${MAX_NEEDS} needs: a name or exact text to search for, a file with an optional line, or both.

{"id": "…", "needs": [{"name": "dryCoat"}, {"file": "src/glaze.ts", "line": 120}]}`;
const MAY_NOT_ASK = "You cannot ask for more code. Give a verdict on each passage.";

/** The passages of one call, each with its code. */
export function promptFor(questions: readonly Question[], mayAsk: boolean): string {
  const shown = new Set<string>();
  const codeOf = (part: Excerpt): string => {
    const place = placeOf(part);
    const text = shown.has(place) ? "(shown above)" : numbered(part);
    shown.add(place);
    return `## code ${place}\n${text}`;
  };
  const sections = questions.flatMap(({ passage, answers = [], refusal }) => [
    `# Passage ${passage.id}\n${placeOf(passage)} under ${asData(passage.context)}\n${numbered(passage)}`,
    ...passage.code.map(codeOf),
    ...listed("changes", passage.changes),
    ...listed("findings", passage.findings.slice(0, MAX_FINDINGS)),
    ...answers.flatMap(({ need, note, parts }) => [`## You asked for ${asData(need)}\n${note}`, ...parts.map(codeOf)]),
    ...(refusal
      ? [`## Your verdict was refused; mend it\n${asData(refusal.sent)}\nreason: ${asData(refusal.reason)}`]
      : []),
  ]);
  return [...sections, `# Now judge each passage\n${mayAsk ? MAY_ASK : MAY_NOT_ASK}`].join("\n\n");
}

function placeOf({ file, line, endLine }: Excerpt): string {
  return `file ${asData(file)}, lines ${line}-${endLine}`;
}

function numbered({ line, text }: Excerpt): string {
  const lines = text.replace(OTHER_LINE_END, " ").split("\n");
  return lines.map((each, at) => `${line + at}| ${each}`).join("\n");
}

function listed(title: string, items: readonly object[]): string[] {
  return items.length > 0 ? [[`## ${title}`, ...items.map(asData)].join("\n")] : [];
}

function asData(value: unknown): string {
  const json = JSON.stringify(value).replace(OTHER_LINE_END, " ");
  return json.length > MAX_DATA_LENGTH ? `${json.slice(0, MAX_DATA_LENGTH)}…` : json;
}
