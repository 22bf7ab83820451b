import type { CodeSymbol } from "../../code/model.ts";
import { isType, qualifiedName } from "../../code/symbol.ts";
import { IDENTIFIER } from "../../code/words.ts";
import { memoised } from "../../repo/collections.ts";
import { roleOf } from "../../repo/file-roles.ts";
import { locator } from "../../repo/lines.ts";
import { folderOf, isWithin, joinPath, nameOf, stemOf } from "../../repo/paths.ts";
import type { Repository } from "../../repo/repository.ts";
import type { CodePart, Passage } from "../model.ts";
import type { PassageIndex } from "../passage-index.ts";
import { type Subject, subjectsOf, within } from "../subjects.ts";
import type { Chunk } from "./chunks.ts";
import { type Corpus, readCorpus } from "./corpus.ts";
import { queryMaker } from "./query.ts";
import { search } from "./search.ts";
import { termsIn } from "./terms.ts";

/** All sizes are in characters. */
const MAX_CODE = 8000;
/** What is searched for grows with what the passage says. */
const BUDGET = { doc: 2500, comment: 600, perCharacter: 5 };
/** The most of a declaration that is shown whole. Of a larger one the head is shown, and the search finds the rest. */
const WHOLE: Record<Subject["how"], number> = { documented: 6500, named: 1200, used: 0 };
/** The share of the budget that named declarations may take. */
const NAMED_SHARE = 0.5;
const PRIOR = {
  example: 0.3,
  tooling: 0.8,
  nearby: 1.8,
  sameFile: 1.5,
  topic: 0.7,
  subjectFile: 1.4,
  inSubject: 1.6,
  named: 2,
};
const WHY: Record<Subject["how"], string> = { documented: "documents", named: "names", used: "uses" };
const MAX_CONSTANTS = 4;

/** Returns the function that finds the code for a passage, the best first and with no repeats. */
export async function codeFinder(repo: Repository, index: PassageIndex): Promise<(passage: Passage) => CodePart[]> {
  const corpus = await readCorpus(repo, index);
  const queryOf = queryMaker(corpus);
  const chunkAt = (at: number): Chunk => corpus.chunks[at] as Chunk;
  const locatorOf = memoised((file: string) => locator(index.linesOf(file).join("\n")));
  const chunksIn = memoised((symbol: CodeSymbol): number[] => {
    const [line, endLine] = [symbol.start, symbol.end - 1].map((offset) => locatorOf(symbol.file)(offset).line);
    const own = corpus.byFile.get(symbol.file) ?? [];
    return own.filter((at) => chunkAt(at).endLine >= (line ?? 0) && chunkAt(at).line <= (endLine ?? 0));
  });
  const pathTermsOf = memoised((file: string) => [...new Set(termsIn(`${nameOf(folderOf(file))} ${stemOf(file)}`))]);

  /** The chunk with its name, and those up to the end of a long list of parameters. */
  const headOf = (symbol: CodeSymbol): number[] => {
    const own = chunksIn(symbol).filter((at) => chunkAt(at).endLine >= symbol.line);
    let size = 0;
    return own.filter((at) => {
      const isNeeded = size < symbol.signature.length;
      size += chunkAt(at).size;
      return isNeeded;
    });
  };

  return (passage) => {
    const text = index.textOf(passage);
    const isComment = index.sources.has(passage.file);
    const wanted = Math.min(MAX_CODE, (isComment ? BUDGET.comment : BUDGET.doc) + text.length * BUDGET.perCharacter);
    const shown = new Map<number, string>();
    let size = 0;
    const show = (chunks: readonly number[], why: string, most: number): boolean => {
      const fresh = chunks.filter((at) => !shown.has(at));
      const more = fresh.reduce((sum, at) => sum + chunkAt(at).size + GAP_SIZE, 0);
      if (size + more > most) return false;
      for (const at of fresh) shown.set(at, why);
      size += more;
      return true;
    };

    const subjects = subjectsOf(index, passage);
    let budget = wanted;
    for (const { symbol, how } of subjects) {
      const why = `the passage ${WHY[how]} ${qualifiedName(symbol)}`;
      const most = how === "documented" ? MAX_CODE : budget - wanted * (1 - NAMED_SHARE);
      const constructors = isType(symbol)
        ? index
            .code()
            .ownMembersOf(symbol)
            .filter(({ kind }) => kind === "constructor")
        : [];
      const isWhole = show(chunksIn(symbol), why, Math.min(most, size + WHOLE[how]));
      if (!isWhole) for (const each of [symbol, ...constructors]) show(headOf(each), why, most);
      if (how === "documented") budget = Math.min(MAX_CODE, isWhole ? size + wanted : MAX_CODE);
    }
    const constants = [...shown.keys()].flatMap((at) => constantsIn(index, chunkAt(at)));
    for (const constant of [...new Set(constants)].slice(0, MAX_CONSTANTS))
      show(
        chunksIn(constant).slice(0, 1),
        `that code reads ${constant.name}`,
        budget - wanted * (1 - NAMED_SHARE) + 300,
      );

    const inSubjects = new Set(subjects.flatMap(({ symbol }) => chunksIn(symbol)));
    const subjectFiles = new Set(subjects.map(({ symbol }) => symbol.file));
    const namedFiles = filesNamedBy(index, corpus, passage);
    const topic = new Set([...pathTermsOf(passage.file), ...termsIn(passage.context.join(" "))]);
    const home = folderOf(passage.file);
    const filePrior = memoised((file: string): number => {
      const [role, terms] = [roleOf(file), pathTermsOf(file)];
      const onTopic = terms.filter((term) => topic.has(term)).length;
      return (
        (role === "example" || role === "tooling" ? PRIOR[role] : 1) *
        (home !== "" && isWithin(file, home) ? PRIOR.nearby : 1) *
        (file === passage.file ? PRIOR.sameFile : 1) *
        (subjectFiles.has(file) ? PRIOR.subjectFile : 1) *
        (namedFiles.has(file) ? PRIOR.named : 1) *
        (1 + PRIOR.topic * Math.min(onTopic, 2))
      );
    });
    const hits = search(corpus, {
      query: queryOf(text, passage.context),
      shown: new Set(shown.keys()),
      priorOf: ({ file }, at) => filePrior(file) * (inSubjects.has(at) ? PRIOR.inSubject : 1),
      budget: budget - size,
    });
    for (const { at, words } of hits) show([at], `it has ${words.join(", ")}`, MAX_CODE);
    return partsOf(corpus, shown, index);
  };
}

const GAP_SIZE = 2;

function constantsIn(index: PassageIndex, chunk: Chunk): CodeSymbol[] {
  const names = new Set(index.textOf(chunk).match(IDENTIFIER));
  return [...names].flatMap((name) => {
    const constants = index
      .code()
      .named(name)
      .filter(
        ({ kind, calls, file }) =>
          (kind === "constant" || kind === "variable") &&
          !calls &&
          (file === chunk.file || /^[A-Z_\d]+$|^[Dd]efault./.test(name)),
      );
    return constants.length === 1 && constants[0]?.owner === undefined ? constants : [];
  });
}

function filesNamedBy(index: PassageIndex, corpus: Corpus, passage: Passage): Set<string> {
  const named = within(index.pages.get(passage.file)?.claims ?? [], passage).flatMap(({ kind, text }) =>
    kind === "path" || kind === "link" ? [joinPath("", text), joinPath(folderOf(passage.file), text)] : [],
  );
  return new Set(named.filter((file): file is string => file !== undefined && corpus.byFile.has(file)));
}

/** Chunks that follow one another become one part, in the place of the best of them. */
function partsOf({ chunks }: Corpus, shown: ReadonlyMap<number, string>, index: PassageIndex): CodePart[] {
  const left = new Set(shown.keys());
  const touches = (a?: Chunk, b?: Chunk): boolean =>
    a !== undefined &&
    a.file === b?.file &&
    index.textOf({ file: a.file, line: a.endLine + 1, endLine: b.line - 1 }).length < GAP_SIZE;
  return [...shown].flatMap(([at, why]) => {
    if (!left.delete(at)) return [];
    let [first, last] = [at, at];
    while (left.has(first - 1) && touches(chunks[first - 1], chunks[first])) left.delete(--first);
    while (left.has(last + 1) && touches(chunks[last], chunks[last + 1])) left.delete(++last);
    const { file, line } = chunks[first] as Chunk;
    return { file, line, endLine: (chunks[last] as Chunk).endLine, why };
  });
}
