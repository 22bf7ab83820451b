import { type Decoded, decode, encode, normalise } from "./encoding.ts";
import { UserError } from "./errors.ts";
import type { Repository } from "./repository.ts";
import { changedSinceRead, type Draft, outsideSparseCheckout, readWritable } from "./safe-write.ts";
import { blobId } from "./text-file.ts";

/** Puts `text` between two offsets of the text that `Tree.read` gives: no BOM, and `\n` line ends. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

const LINE_END = /\r\n?|\n/;

/** A draft that changes nothing yet; of an empty file, if there is none. Refused if the file is no longer what was analysed. */
export function openDraft(repo: Repository, path: string): Draft {
  const before = readWritable(repo, path);
  const analysed = repo.tree.idOf(path);
  if (!before && repo.tree.sparseId(path)) throw outsideSparseCheckout(path);
  if (analysed && analysed !== (before && blobId(before, repo.git?.hashAlgorithm))) throw changedSinceRead(path);
  return { path, before, after: before ?? Buffer.alloc(0) };
}

/** The text of a draft, to which the offsets of the next edits refer. */
export function textOfDraft(draft: Draft): string {
  return normalise(decoded(draft).raw);
}

/** Applies edits that do not overlap. Every other byte stays, and new lines end as the line that they are put in. */
export function withEdits(draft: Draft, edits: readonly Edit[]): Draft {
  const { raw, encoding } = decoded(draft);
  let at = raw.startsWith("\uFEFF") ? 1 : 0;
  let offset = 0;
  const advanceTo = (target: number): number => {
    for (; offset < target && at < raw.length; offset++) at += raw.startsWith("\r\n", at) ? 2 : 1;
    if (offset !== target) throw new RangeError(`${draft.path}: an edit overlaps another or lies past the end`);
    return at;
  };
  let result = "";
  let copied = 0;
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += raw.slice(copied, advanceTo(start));
    result += LINE_END.test(text) ? text.split(LINE_END).join(lineEndAt(raw, at)) : text;
    copied = advanceTo(end);
  }
  const after = encode({ raw: result + raw.slice(copied), encoding });
  if (!after) throw new UserError(`${draft.path}: its encoding, ${encoding}, cannot hold the new text`);
  return { ...draft, after };
}

/** Replaces the whole text, keeping the encoding and the kind of line end. */
export function withText(draft: Draft, text: string): Draft {
  return withEdits(draft, [{ start: 0, end: textOfDraft(draft).length, text }]);
}

function decoded({ path, after }: Draft): Decoded {
  const result = decode(after);
  if (!result) throw new UserError(`${path}: is binary`);
  return result;
}

/** The last line may have no end of its own, and then follows the first. */
function lineEndAt(raw: string, at: number): string {
  const endFrom = (from: number): string | undefined => LINE_END.exec(raw.slice(from))?.[0];
  return endFrom(at) ?? endFrom(0) ?? "\n";
}
