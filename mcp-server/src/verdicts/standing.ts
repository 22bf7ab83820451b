// Which stored verdict belongs to which of today's passages, and whether it still stands.
import { type Passage, spans } from "../passages/model.ts";
import type { PassageIndex } from "../passages/passage-index.ts";
import { digestOf } from "../passages/words.ts";
import { append, groupBy, memoised } from "../repo/collections.ts";
import { nameOf } from "../repo/paths.ts";
import { CodeFiles } from "./code-files.ts";
import { type Anchor, type Fault, type Quote, type State, type StoredFault, VERDICTS, type Verdict } from "./model.ts";
import { occurrencesOf } from "./quotes.ts";

/** What is known of a passage that has a verdict. */
export interface Standing {
  state: Exclude<State, "unread">;
  verdict: Verdict;
  /** The code that it rests on and that has changed. */
  changed: Anchor[];
  /** Only while the verdict `wrong` stands. */
  faults: Fault[];
}

const RANK: readonly State[] = [...VERDICTS, "outdated"];

/** The files of an index, as anchors see them. */
export const codeFilesOf = memoised(({ tree, sources }: PassageIndex) => new CodeFiles(tree, sources));

const twinsIn = memoised((index: PassageIndex) => groupBy(index.passages, ({ words }) => words));
const judgedIn = memoised((index: PassageIndex) =>
  memoised((verdict: Verdict) => memoised((passage: Passage) => judge(index, passage, verdict))),
);

/** The standing of each passage that has a verdict. Of several on one passage, as after a merge, the gravest that stands wins. */
export function standingsOf(index: PassageIndex, verdicts: readonly Verdict[]): Map<Passage, Standing> {
  const standings = new Map<Passage, Standing>();
  for (const [passage, own] of verdictsByPassage(index, verdicts)) {
    const judged = own.map((verdict) => judgedIn(index)(verdict)(passage));
    standings.set(passage, judged.sort((a, b) => RANK.indexOf(a.state) - RANK.indexOf(b.state))[0] as Standing);
  }
  return standings;
}

/** What tells a passage from the others of its file with the same words: its headings or its declaration, then its order. */
export function placeOf(index: PassageIndex, passage: Passage): string {
  const isAlike = ({ file, context }: Passage): boolean =>
    file === passage.file && `${context}` === `${passage.context}`;
  const order = twinsIn(index).get(passage.words)?.filter(isAlike).indexOf(passage);
  return digestOf(`${order} ${passage.context}`);
}

/** The verdicts on each passage. One whose words have left its file goes to the passage that they moved to, if that is clear. */
export function verdictsByPassage(index: PassageIndex, verdicts: readonly Verdict[]): Map<Passage, Verdict[]> {
  const byPassage = new Map<Passage, Verdict[]>();
  for (const [words, same] of groupBy(verdicts, (verdict) => verdict.words)) {
    const twins = twinsIn(index).get(words) ?? [];
    const twinsByFile = groupBy(twins, ({ file }) => file);
    const placeOfTwin = memoised((twin: Passage) => placeOf(index, twin));
    const strays: Verdict[] = [];
    for (const [file, own] of groupBy(same, (verdict) => verdict.file)) {
      const here = twinsByFile.get(file) ?? [];
      const isPlain = here.length === 1 && own.every(({ place }) => place === own[0]?.place);
      for (const verdict of own) {
        const passage = isPlain ? here[0] : here.find((twin) => placeOfTwin(twin) === verdict.place);
        if (passage) append(byPassage, passage, verdict);
        else if (here.length === 0) strays.push(verdict);
      }
    }
    const free = twins.filter((twin) => !byPassage.has(twin));
    for (const verdict of strays) {
      const placed = free.filter((twin) => placeOfTwin(twin) === verdict.place);
      const named = placed.filter(({ file }) => nameOf(file) === nameOf(verdict.file));
      const [heir] = [free, placed, named].find(({ length }) => length === 1) ?? [];
      if (heir) append(byPassage, heir, verdict);
    }
  }
  return byPassage;
}

function judge(index: PassageIndex, passage: Passage, verdict: Verdict): Standing {
  const files = codeFilesOf(index);
  const changed = verdict.restsOn.filter((anchor) => !files.holderOf(anchor));
  const stored = verdict.verdict === "wrong" && changed.length === 0 ? (verdict.faults ?? []) : [];
  // A stored verdict may be forged, so its quotes are checked each time that it is used.
  const faults = stored.flatMap((fault): Fault | [] => {
    const place = occurrencesOf(fault.text, index.textOf(passage), passage.line)[fault.after ?? 0];
    const proof = place && proofOf(files, verdict, fault);
    const isWhole = place?.text.replace(/\s/g, "") === fault.text.replace(/\s/g, "");
    const replacement = isWhole ? fault.replacement : undefined;
    return place && proof
      ? { ...place, message: fault.message, ...(replacement !== undefined && { replacement }), proof }
      : [];
  });
  const stands =
    changed.length === 0 && (verdict.verdict !== "wrong" || (faults.length > 0 && faults.length === stored.length));
  return { state: stands ? verdict.verdict : "outdated", verdict, changed, faults: stands ? faults : [] };
}

function proofOf(files: CodeFiles, { restsOn }: Verdict, { proof }: StoredFault): Quote | undefined {
  const anchors = restsOn.filter(({ file }) => file === proof.file);
  const holders = anchors.flatMap((anchor) => files.holderOf(anchor) ?? []);
  for (const file of holders.length > 0 ? new Set(holders) : files.mayBe(proof.file)) {
    const exact = occurrencesOf(proof.text, file.text()).map(({ line }) => line);
    const lines = exact.length > 0 ? exact : file.linesQuoting(proof.text);
    const declarations = anchors.flatMap(({ name }) => file.named(name ?? "")).map((symbol) => file.linesOf(symbol));
    const cited = anchors.flatMap(({ name, text = "" }) => (name === undefined ? file.linesQuoting(text) : []));
    const line =
      lines.find((each) => declarations.some((declaration) => spans(declaration, each))) ??
      lines.find((each) => each >= Math.min(...cited)) ??
      lines[0];
    if (line !== undefined) return { file: file.path, line, text: proof.text };
  }
  return undefined;
}
