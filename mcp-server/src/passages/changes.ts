// What changed, since each passage was written, in the declarations that it speaks of.
import { codeOf, type Declaration, declarationsIn } from "../code/declaration-change.ts";
import { excerptDeclaring, type Version } from "../code/excerpts.ts";
import type { CodeSymbol, SourceFacts } from "../code/model.ts";
import { qualifiedName } from "../code/symbol.ts";
import type { Past } from "../past/steps.ts";
import { groupBy, memoised } from "../repo/collections.ts";
import { byText } from "../repo/paths.ts";
import { type Lead, type UndatedLead, withCommits } from "./leads.ts";
import type { Passage } from "./model.ts";
import type { PassageIndex } from "./passage-index.ts";
import { readChange } from "./signs.ts";
import { statementsOf } from "./statements.ts";
import { type Subject, subjectsOf } from "./subjects.ts";
import { withTexts } from "./versions.ts";
import type { SeenVersion, SeenVersions } from "./written.ts";

interface Question {
  passage: Passage;
  subject: Subject;
  seen: SeenVersion;
}

/** A page that lists a whole API says little of each part. */
const MAX_SUBJECTS = 40;

/** The changes to what each passage documents, names or calls that could matter to it. */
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
  questions.sort((a, b) => byText(a.subject.symbol.file, b.subject.symbol.file));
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
    questions,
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
