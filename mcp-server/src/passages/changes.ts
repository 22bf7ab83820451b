// What changed, since each passage was written, in the declarations that it speaks of.
import { codeOf, type Declaration, declarationsIn } from "../code/declaration-change.ts";
import { excerptDeclaring, type Version } from "../code/excerpts.ts";
import type { CodeSymbol, SourceFacts } from "../code/model.ts";
import { qualifiedName } from "../code/symbol.ts";
import type { Past } from "../past/steps.ts";
import { memoised } from "../repo/collections.ts";
import { type Lead, type UndatedLead, withCommits } from "./leads.ts";
import type { Passage } from "./model.ts";
import type { PassageIndex } from "./passage-index.ts";
import { type FileQuestion, type LeadTable, leadsByPage, withSeenVersions } from "./questions.ts";
import { readChange } from "./signs.ts";
import { statementsOf } from "./statements.ts";
import { type Subject, subjectsOf } from "./subjects.ts";
import type { SeenVersions } from "./written.ts";

interface Question extends FileQuestion {
  subject: Subject;
}

/** A page that lists a whole API says little of each part. */
const MAX_SUBJECTS = 40;
const LEADS: LeadTable = { name: "changed-subjects", shards: 8, versions: 2 };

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
        return seen ? { passage, subject, file: subject.symbol.file, seen } : [];
      }),
  );
  return leadsByPage(past, index, questions, {
    table: LEADS,
    stampOf: ({ subject: { symbol, line, how } }) => `${line} ${how} ${symbol.start}`,
    find: (open) => leadsFor(past, index, open),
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
  await withSeenVersions(past, questions, compare);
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
