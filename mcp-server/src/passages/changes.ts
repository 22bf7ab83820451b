// What changed, since each passage was written, in the declarations that it speaks of.
import { codeOf, type Declaration, declarationsIn } from "../code/declaration-change.ts";
import { excerptDeclaring, type Version } from "../code/excerpts.ts";
import type { CodeSymbol, SourceFacts } from "../code/model.ts";
import { qualifiedName } from "../code/symbol.ts";
import type { Past } from "../past/steps.ts";
import type { Table } from "../repo/cache.ts";
import { groupBy, memoised } from "../repo/collections.ts";
import { byText } from "../repo/paths.ts";
import { type Lead, type UndatedLead, withCommits } from "./leads.ts";
import type { Passage } from "./model.ts";
import type { PassageIndex } from "./passage-index.ts";
import { readChange } from "./signs.ts";
import { statementsOf } from "./statements.ts";
import { type Subject, subjectsOf } from "./subjects.ts";
import { stampOf, withTexts } from "./versions.ts";
import { digestOf } from "./words.ts";
import type { SeenVersion, SeenVersions } from "./written.ts";

interface Question {
  passage: Passage;
  subject: Subject;
  seen: SeenVersion;
}

/** A page that lists a whole API says little of each part. */
const MAX_SUBJECTS = 40;
/** The leads of one page, each with the line of its passage. A commit to the code leaves those of most pages as they are. */
const LEADS: Table<(Omit<Lead, "passage"> & { passage: number })[]> = { name: "passage-leads", shards: 8, versions: 2 };

/** The changes to what each passage documents, names or calls that could matter to it, the strongest signs first. */
export async function changedSubjects(
  past: Past,
  index: PassageIndex,
  passages: readonly Passage[],
  seenVersionOf: SeenVersions,
): Promise<Lead[]> {
  const questions = passages.flatMap((passage) =>
    subjectsOf(index, passage)
      .slice(0, MAX_SUBJECTS)
      .flatMap((subject): Question | [] => {
        const seen = seenVersionOf(passage, subject.symbol.file);
        return seen ? { passage, subject, seen } : [];
      }),
  );
  const pages = [...groupBy(questions, ({ passage }) => passage.file)].map(([file, own]) => {
    const asked = own.map(({ passage, subject: { symbol, line, how }, seen }) =>
      [
        passage.line,
        line,
        how,
        symbol.file,
        symbol.start,
        index.tree.idOf(symbol.file),
        seen.blob,
        stampOf(past, seen.steps),
      ].join(),
    );
    const stamp = digestOf(`${index.tree.idOf(file)} ${asked}`);
    return { file, own, stamp, known: past.repo.cache.get(LEADS, file, stamp) };
  });
  const open = pages.flatMap(({ own, known }) => (known ? [] : own));
  const found = groupBy(await leadsFor(past, index, open), ({ passage }) => passage.file);
  return pages.flatMap(({ file, stamp, known }) => {
    const leads = known ?? (found.get(file) ?? []).map((lead) => ({ ...lead, passage: lead.passage.line }));
    if (!known) past.repo.cache.set(LEADS, file, stamp, leads);
    const byLine = new Map(index.passagesIn(file).map((passage) => [passage.line, passage]));
    return leads.map((lead) => ({ ...lead, passage: byLine.get(lead.passage) as Passage }));
  });
}

async function leadsFor(past: Past, index: PassageIndex, questions: Question[]): Promise<Lead[]> {
  const todayOf = memoised(
    (file: string): Version => ({
      text: index.linesOf(file).join("\n"),
      facts: index.sources.get(file) as SourceFacts,
    }),
  );
  const declarationOf = memoised((symbol: CodeSymbol): Declaration => ({ symbol, version: todayOf(symbol.file) }));
  const leads: UndatedLead[] = [];

  const compare = async (file: string, text: string, asked: Question[]): Promise<void> => {
    const open = asked.filter(({ subject }) => !standsIn(text, declarationOf(subject.symbol)));
    if (open.length === 0) return;
    const symbols = [...new Set(open.map(({ subject }) => subject.symbol))];
    const old = await excerptDeclaring(file, text, symbols);
    for (const { passage, subject, seen } of open) {
      const was = counterpartOf(old, declarationOf(subject.symbol));
      const reading = was && readChange(was, declarationOf(subject.symbol), subject, statementsOf(index, passage));
      if (!reading) continue;
      const { sign, line, word } = reading;
      const [before, after] = [codeOf(reading.was), codeOf(reading.now)];
      leads.push({
        passage,
        line,
        sign,
        word,
        file,
        name: qualifiedName(subject.symbol),
        before,
        after,
        steps: seen.steps,
      });
    }
  };
  await withTexts(
    past,
    questions.toSorted((a, b) => byText(a.subject.symbol.file, b.subject.symbol.file)),
    ({ seen }) => seen.blob,
    async (text, asked) => {
      if (text === undefined) return;
      for (const [file, own] of groupBy(asked, ({ subject }) => subject.symbol.file)) await compare(file, text, own);
    },
  );
  return withCommits(past, leads);
}

/** Most declarations stand in the old file letter for letter, which spares its parse. */
function standsIn(text: string, { symbol, version }: Declaration): boolean {
  // With the character after it, since `LIMIT = 5` is also in `LIMIT = 50`.
  return text.includes(version.text.slice(symbol.start, symbol.end + 1));
}

function counterpartOf(old: Version, { symbol }: Declaration): Declaration | undefined {
  const namesakes = declarationsIn(old, qualifiedName(symbol));
  return (
    namesakes.find((each) => each.symbol.hash === symbol.hash) ??
    namesakes.find((each) => each.symbol.kind === symbol.kind) ??
    namesakes[0]
  );
}
