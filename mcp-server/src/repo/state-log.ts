// A state file of JSON lines. Each line carries its own version, so that two logs merge by union.
import type { Checkout } from "./checkout.ts";
import { textOfDraft, withEdits, withText } from "./drafts.ts";
import { withLock } from "./lock.ts";
import { type Draft, writeDraft } from "./safe-write.ts";
import { parseState, type StateFormat, stateDraft } from "./state-file.ts";

/** The entries of `.docwitness/<name>`, in its order. A damaged or newer line is a `UserError` that names it. */
export function readLog<T>(checkout: Checkout, name: string, format: StateFormat<T>): T[] {
  return entriesOf(stateDraft(checkout, name), format);
}

/** Adds an entry, unless `isDuplicate` holds for one that is there, and says whether it did. */
export function appendLog<T extends object>(
  checkout: Checkout,
  name: string,
  format: StateFormat<T>,
  entry: T,
  { isDuplicate }: { isDuplicate?: (earlier: T, index: number, all: T[]) => boolean } = {},
): boolean {
  return withLock(checkout, () => {
    const draft = stateDraft(checkout, name);
    const entries = entriesOf(draft, format);
    if (isDuplicate && entries.some(isDuplicate)) return false;
    const old = textOfDraft(draft);
    const gap = old === "" || old.endsWith("\n") ? "" : "\n";
    const text = gap + lineOf(entry, format);
    // The whole file is replaced, since a kill in a true append could leave half a line.
    writeDraft(checkout, withEdits(draft, [{ start: old.length, end: old.length, text }]));
    return true;
  });
}

/** Replaces all entries in one step. A log that cannot be read is a `UserError`, and stays as it is. */
export function rewriteLog<T extends object>(
  checkout: Checkout,
  name: string,
  format: StateFormat<T>,
  change: (entries: T[]) => T[],
): void {
  withLock(checkout, () => {
    const draft = stateDraft(checkout, name);
    const lines = change(entriesOf(draft, format)).map((entry) => lineOf(format.schema.parse(entry), format));
    writeDraft(checkout, withText(draft, lines.join("")));
  });
}

function lineOf<T extends object>(entry: T, { version }: StateFormat<T>): string {
  return `${JSON.stringify({ version, ...entry })}\n`;
}

function entriesOf<T>(draft: Draft, format: StateFormat<T>): T[] {
  return textOfDraft(draft)
    .split("\n")
    .flatMap((line, at) => (line.trim() === "" ? [] : [parseState(`${draft.path}:${at + 1}`, line, format)]));
}
