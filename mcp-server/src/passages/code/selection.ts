import type { CodePart } from "../model.ts";
import type { PassageIndex } from "../passage-index.ts";
import type { Chunk } from "./chunks.ts";
import type { Corpus } from "./corpus.ts";

/** The blank line that may lie between two chunks of one part. */
const GAP_SIZE = 2;

/** The chunks that are shown with one passage, by their places in the corpus, in the order in which they were chosen. */
export class Selection {
  /** In characters. */
  size = 0;
  readonly reasons = new Map<number, string>();
  private readonly chunks: readonly Chunk[];
  private readonly index: PassageIndex;

  constructor({ chunks }: Corpus, index: PassageIndex) {
    this.chunks = chunks;
    this.index = index;
  }

  /** Adds all these chunks if the whole then has at most `most` characters, and says whether it did. */
  add(places: readonly number[], why: string, most: number): boolean {
    const fresh = places.filter((at) => !this.reasons.has(at));
    const more = fresh.reduce((sum, at) => sum + (this.chunks[at]?.size ?? 0) + GAP_SIZE, 0);
    if (this.size + more > most) return false;
    for (const at of fresh) this.reasons.set(at, why);
    this.size += more;
    return true;
  }

  /** The code so far. */
  text(): string {
    return [...this.reasons.keys()].map((at) => this.index.textOf(this.chunks[at] as Chunk)).join("\n");
  }

  /** Chunks that follow one another become one part, in the place of the best of them. */
  parts(): CodePart[] {
    const left = new Set(this.reasons.keys());
    return [...this.reasons].flatMap(([at, why]) => {
      if (!left.delete(at)) return [];
      let [first, last] = [at, at];
      while (left.has(first - 1) && this.touchesNext(first - 1)) left.delete(--first);
      while (left.has(last + 1) && this.touchesNext(last)) left.delete(++last);
      const { file, line } = this.chunks[first] as Chunk;
      return { file, line, endLine: (this.chunks[last] as Chunk).endLine, why };
    });
  }

  private touchesNext(at: number): boolean {
    const [{ file, endLine }, next] = [this.chunks[at] as Chunk, this.chunks[at + 1] as Chunk];
    return (
      file === next.file && this.index.textOf({ file, line: endLine + 1, endLine: next.line - 1 }).length < GAP_SIZE
    );
  }
}
