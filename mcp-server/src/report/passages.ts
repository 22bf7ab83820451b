import { explainFault } from "../audit/explain.ts";
import type { OutdatedPassage } from "../impact/model.ts";
import { describeCodeChange } from "../passages/code-change.ts";
import type { Lines } from "../passages/model.ts";
import type { ListedPassage, PassageReport, ReadingSummary } from "../reading/model.ts";
import { STATE_FOLDER, VERDICTS_FOLDER } from "../repo/state-file.ts";
import { count, listSome } from "../repo/wording.ts";
import type { Fault, State } from "../verdicts/model.ts";
import type { Recording } from "../verdicts/record-verdicts.ts";
import { type Block, type Entry, listBlocks, type Tone } from "./blocks.ts";

const MAX_LISTED = 20;
const TONES: Record<State, Tone> = {
  unread: "quiet",
  outdated: "warning",
  wrong: "bad",
  unsure: "warning",
  holds: "good",
};

/** The first passages with the places of their code, then the totals. */
export function passageBlocks({ summary, passages }: PassageReport): Block[] {
  const more = passages.length - MAX_LISTED;
  const rest = more > 0 ? `${more} more; --format json lists all, with their text and code. ` : "";
  return [
    ...listBlocks(passages.slice(0, MAX_LISTED).map(entryOf)),
    { kind: "text", text: rest + readingTotals(summary) },
  ];
}

/** How much is left to read, and what was found in the rest. */
export function readingTotals({ unread, outdated, holds, wrong, unsure, characters }: ReadingSummary): string {
  const left =
    unread + outdated === 0
      ? "Nothing is left to read."
      : `Left to read: ${count(unread + outdated, "passage")} (${outdated} outdated), ${characters.toLocaleString("en")} characters with their code.`;
  return holds + wrong + unsure === 0 ? left : `${left} Read: ${holds} true, ${wrong} wrong, ${unsure} unsure.`;
}

/** The faults that were recorded, the refusals, and the totals. */
export function recordingBlocks({ recorded, refused, faults, files }: Recording): Block[] {
  const refusals = refused.map(
    ({ id, reason }): Entry => ({ title: [id, { text: "refused", tone: "bad" }], details: [reason] }),
  );
  const stored = files.length > 0 ? ` Commit ${STATE_FOLDER}/${VERDICTS_FOLDER}/.` : "";
  return [
    ...faultBlocks(faults),
    ...listBlocks(refusals),
    { kind: "text", text: `Recorded ${count(recorded.length, "verdict")}, and refused ${refused.length}.${stored}` },
  ];
}

/** Each fault as `file:line`, with its proof; nothing if there are none. */
export function faultBlocks(faults: readonly (Fault & { file: string })[]): Block[] {
  return listBlocks(
    faults.map((fault) => ({
      title: [`${fault.file}:${fault.line}`, { text: "wrong", tone: "bad" }],
      details: explainFault(fault),
    })),
  );
}

/** The passages whose verdict a change outdates; nothing if there are none. */
export function outdatedBlocks(passages: readonly OutdatedPassage[]): Block[] {
  return listBlocks(
    passages.map((passage) => ({
      title: [placeOf(passage), { text: "read again", tone: "warning" }],
      details: passage.changes.map(describeCodeChange),
    })),
  );
}

function entryOf(passage: ListedPassage): Entry {
  const { id, state, context, code, changes, faults = [] } = passage;
  return {
    title: [placeOf(passage), { text: state, tone: TONES[state] }, ...context.slice(-1), { text: id, tone: "quiet" }],
    details: [
      ...faults.flatMap(explainFault),
      ...changes.slice(0, 2).map(describeCodeChange),
      code.length > 0 ? `code: ${listSome(code.map(placeOf))}` : "no code was found for it",
    ],
  };
}

function placeOf({ file, line, endLine }: Lines & { file: string }): string {
  return line === endLine ? `${file}:${line}` : `${file}:${line}-${endLine}`;
}
