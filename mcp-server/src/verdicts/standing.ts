// Whether a stored verdict still stands.
import { type Passage, spans } from "../passages/model.ts";
import type { PassageIndex } from "../passages/passage-index.ts";
import { memoised } from "../repo/collections.ts";
import { verdictsByPassage } from "./addresses.ts";
import { CodeFiles } from "./code-files.ts";
import { type Anchor, type Fault, type Quote, type State, type StoredFault, VERDICTS, type Verdict } from "./model.ts";
import { occurrencesOf } from "./quotes.ts";
import { targetsOf } from "./targets.ts";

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

function judge(index: PassageIndex, passage: Passage, verdict: Verdict): Standing {
  const files = codeFilesOf(index);
  const changed = verdict.restsOn.filter((anchor) => !files.holderOf(anchor));
  const stored = verdict.verdict === "wrong" && changed.length === 0 ? (verdict.faults ?? []) : [];
  // A stored verdict may be forged, so its quotes are checked each time that it is used.
  const faults = stored.flatMap((fault): Fault | [] => {
    const place = occurrencesOf(fault.text, index.textOf(passage), passage.line)[fault.after ?? 0];
    const leadsAsBefore = fault.targets === undefined || fault.targets === targetsOf(index, passage, fault.text);
    const proof = place && leadsAsBefore && proofOf(files, verdict, fault);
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
    const cited = [...declarations, ...anchors.flatMap((anchor) => (anchor.name ? [] : file.placesHeldBy(anchor)))];
    // The same words may stand elsewhere in the file too, and more of them since.
    const likely = [...lines.slice(proof.after), ...lines];
    const line = likely.find((each) => cited.some((place) => spans(place, each))) ?? likely[0];
    if (line !== undefined) return { file: file.path, line, text: proof.text };
  }
  return undefined;
}
