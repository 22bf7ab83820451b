// A reader's word is taken only for what it can quote.
import { posix } from "node:path";
import { type CodePart, type Passage, spans } from "../passages/model.ts";
import type { PassageIndex } from "../passages/passage-index.ts";
import { isSecretFile } from "../repo/secret-files.ts";
import { listSome } from "../repo/wording.ts";
import { addressOf } from "./addresses.ts";
import { anchorsAround, anchorsShown } from "./anchors.ts";
import type { CodeFile } from "./code-file.ts";
import { type Anchor, MOST, type StoredFault, type Verdict } from "./model.ts";
import { occurrencesOf } from "./quotes.ts";
import { codeFilesOf } from "./standing.ts";
import type { Submission } from "./submission.ts";
import { targetsOf } from "./targets.ts";

type Citation = { file: string; line?: number; text?: string };

/** Why a verdict is not stored. */
export class Refusal extends Error {}

/** The verdict to store. `shown` gives the passage's code. It throws a `Refusal` that says what to mend. */
export async function checkedVerdict(
  index: PassageIndex,
  passage: Passage,
  { verdict, faults = [], restsOn = [] }: Submission,
  shown: () => Promise<readonly CodePart[]>,
): Promise<Verdict> {
  if (verdict === "wrong" && faults.length === 0) throw new Refusal("the verdict wrong needs a fault, with its proof");
  if (verdict !== "wrong" && faults.length > 0) throw new Refusal(`the verdict ${verdict} takes no faults`);
  const anchors: Anchor[] = [];
  const cite = async (citation: Citation): Promise<[CodeFile, line: number]> => {
    const file = fileOf(index, citation.file);
    const line = await lineOf(file, citation, passage, shown);
    anchors.push(...anchorsAround(file, line).slice(0, MOST.anchors));
    return [file, line];
  };
  const stored: StoredFault[] = [];
  for (const { line, text, message, replacement, proof } of faults) {
    const after = orderOf(index, passage, text, line);
    const [file, cited] = await cite(proof);
    const earlier = occurrencesOf(proof.text, file.text()).findIndex((each) => each.line === cited);
    const quoted = { file: file.path, text: proof.text, ...(earlier > 0 && { after: earlier }) };
    const cure = replacement !== undefined && replacement !== text && { replacement };
    const targets = targetsOf(index, passage, text);
    stored.push({ text, ...(after > 0 && { after }), ...(targets && { targets }), message, ...cure, proof: quoted });
  }
  for (const citation of restsOn) await cite(citation);
  // A reader who cites only a blank line or a comment must not leave a verdict that nothing can outdate.
  if (anchors.length + faults.length === 0)
    for (const part of await shown()) anchors.push(...anchorsShown(fileOf(index, part.file), part));
  // A key may be a string of any length.
  const storable = anchors.filter(({ name = "" }) => name.length <= MOST.path);
  const distinct = new Map(storable.map((anchor) => [JSON.stringify(anchor), anchor]));
  return {
    ...addressOf(index, passage),
    verdict,
    ...(stored.length > 0 && { faults: stored }),
    restsOn: [...distinct.values()].slice(0, MOST.anchors).map((anchor) => codeFilesOf(index).withCopies(anchor)),
  };
}

/** Which occurrence of the words in the passage is meant. */
function orderOf(index: PassageIndex, passage: Passage, text: string, line: number | undefined): number {
  const found = occurrencesOf(text, index.textOf(passage), passage.line);
  const lines = found.map((each) => each.line);
  const quoted = JSON.stringify(text);
  if (lines.length === 0)
    throw new Refusal(`${quoted} is not in the passage; copy the words exactly, with their markup`);
  const meant = line ?? soleLine(lines, `${quoted} is in the passage`);
  if (!lines.includes(meant)) throw new Refusal(`${quoted} is not on line ${line}, but on ${linesInWords(lines)}`);
  return lines.indexOf(meant);
}

function fileOf(index: PassageIndex, typed: string): CodeFile {
  const path = posix.normalize(index.tree.has(typed) ? typed : typed.replaceAll("\\", "/"));
  // What a verdict rests on is stored with it, and committed.
  if (isSecretFile(path)) throw new Refusal(`${typed} may hold secrets, so no verdict rests on it`);
  const file = codeFilesOf(index).at(path);
  if (!file?.text()) throw new Refusal(`${typed} is no text file of the repository; give its path from the root`);
  return file;
}

async function lineOf(
  file: CodeFile,
  { line, text }: Citation,
  passage: Passage,
  shown: () => Promise<readonly CodePart[]>,
): Promise<number> {
  if (text === undefined) {
    if (line === undefined) throw new Refusal(`restsOn needs a line of ${file.path}, or a quote as text`);
    if (line > file.lines().length) throw new Refusal(`${file.path} has no line ${line}`);
    return line;
  }
  const lines = occurrencesOf(text, file.text()).map((each) => each.line);
  const quoted = JSON.stringify(text);
  if (lines.length === 0) throw new Refusal(`${quoted} is not in ${file.path}; copy the code exactly`);
  if (line !== undefined && !lines.includes(line))
    throw new Refusal(`${quoted} is not on line ${line} of ${file.path}, but on ${linesInWords(lines)}`);
  if (line !== undefined || new Set(lines).size === 1) return line ?? (lines[0] as number);
  // Of several places, the reader means the one that it was shown.
  const parts = [passage, ...(await shown())].filter((part) => part.file === file.path);
  const seen = lines.filter((each) => parts.some((part) => spans(part, each)));
  return soleLine(seen.length > 0 ? seen : lines, `${quoted} is in ${file.path}`);
}

function soleLine(lines: readonly number[], where: string): number {
  if (new Set(lines).size > 1) throw new Refusal(`${where} on ${linesInWords(lines)}; give the line`);
  return lines[0] as number;
}

function linesInWords(lines: readonly number[]): string {
  const distinct = [...new Set(lines)].map(String);
  return `${distinct.length === 1 ? "line" : "lines"} ${listSome(distinct, 8)}`;
}
