// Finds the parts of a text that are right to name things that are gone, or that never were.
import type { Range } from "../code/model.ts";
import type { Block, Markup } from "./markup.ts";

const OF_THE_PAST =
  /\b(?:deprecat\w*|(?:was|were|been|be|is|are|now|got) (?:\w+ )?(?:removed|renamed|replaced|dropped|moved|retired|superseded|merged)|(?:removed|renamed|replaced|dropped) (?:in|from|to|by|with|since|as of)|no longer|supersedes|replacement (?:of|for)|moved from|formerly|originally|previously|(?<!(?:is|are|be|been|was|were|ly|and|,) )used to (?:be|have|exist|use|take)|(?:this|it|we|they) used to|the (?:removed|former|old)|(?:was|were) (?:called|named|known)|obsolete|legacy|old(?:er)? (?:name|api|version|release|option|way|style|behaviou?r)s?|(?:earlier|previous|prior|past) (?:version|release)s?|(?:before|prior to|until) `?(?:v|version |[A-Z]\w+ )?\d|backwards?[- ]compat\w*|breaking change|migrat\w+|(?:does|do|did)(?: not|n't) (?:\w+ )?(?:exist|have|support|provide|include|expose|offer|implement)|there(?: is| are|'s) no|has no|not (?:yet |currently )?(?:supported|implemented|available)|unlike|equivalent|in the future|avoid having|hypothetical|imagine|suppose)\b/i;
const PAST_HEADING =
  /\b(?:deprecat\w*|removed|removals?|migrat\w+|upgrad\w+|breaking|legacy|obsolete|change ?log|history|release notes|what'?s new|old|roadmap|differences? (?:from|with|to)|compared|comparison)\b|^(?:before|changes)$|^\[?(?:version |v)?\d+\.\d+/i;
/** Sphinx's notes on versions, and JSDoc's tag, excuse all that is indented under them. */
const VERSION_NOTE =
  /^([ \t]*)(?:\.\. (?:version(?:added|changed|removed)|deprecated)::|@deprecated\b).*(?:\n(?:[ \t]*\n)*\1[ \t]+\S.*)*/gm;
const MYST_VERSION_NOTE =
  /^(`{3,}|:{3,})\{(?:version(?:added|changed|removed)|deprecated)\}.*\n(?:(?!\1).*\n){0,60}\1/gm;
const OPENS_WITH_DEPRECATION = /^\W*(?:deprecated|removed)\b/i;
const OPENING_LENGTH = 120;
const SENTENCE_END = /[.!?]\s+(?=[A-Z`*[(])/g;
const SHOWS_OLD_CODE =
  /(?:\/\/|#)\W*(?:before|old|previously|deprecated|bad|wrong|incorrect|don't|do not|v\d)\b|❌|\[!code --\]/i;
const LEADS_TO_OLD_CODE = /^\W*(?:before|old|instead of|previously|bad|wrong|don't|do not)\b[^.]*$/i;
/** A page that a tool wrote is cured by running the tool, not line by line. TypeDoc leaves no notice, only its sources. */
const GENERATED_PAGE =
  /^(?:.*\n){0,12}?(?:<!--|\.\. |\{\/\*).{0,120}(?:do not (?:edit|modify) this (?:file|page)|(?:file|page|code) (?:is|was) (?:auto\w*[- ]?)?generated)|\n(?:#+ Defined in\n\n|Defined in: )\[[^\]\n]+:\d+\]\(/i;
/** A page that opens with such a status describes what is not built. */
const PROPOSAL =
  /^(?:.*\n){0,12}?[-*>|: \t]*status[*:| \t"']+(?:draft|proposed|proposal|planned|rejected|superseded|withdrawn)\b/i;
/** The most characters between a sentence and the code that it introduces. */
const MAX_LEAD_GAP = 8;

/** Returns a test of whether an offset of the text lies in such a part. */
export function excusesIn(markup: Markup, text: string): (offset: number) => boolean {
  if (isGeneratedPage(text) || PROPOSAL.test(text)) return () => true;
  const ranges: Range[] = markup.blocks.flatMap((block) => excusedSentences(block, text));
  for (const [index, heading] of markup.headings.entries()) {
    if (
      !PAST_HEADING.test(heading.text) &&
      !OPENS_WITH_DEPRECATION.test(text.slice(heading.end, heading.end + OPENING_LENGTH))
    )
      continue;
    const next = markup.headings.slice(index + 1).find(({ depth }) => depth <= heading.depth);
    ranges.push({ start: heading.start, end: next?.start ?? text.length });
  }
  for (const { index, 0: note } of [...text.matchAll(VERSION_NOTE), ...text.matchAll(MYST_VERSION_NOTE)]) {
    ranges.push({ start: index, end: index + note.length });
  }
  for (const fence of markup.fences) {
    const lead = markup.blocks.findLast(({ end }) => end <= fence.start);
    const adjacent = lead && fence.start - lead.end <= MAX_LEAD_GAP;
    const introduced =
      adjacent &&
      (LEADS_TO_OLD_CODE.test(text.slice(lead.start, lead.end)) || ranges.some(({ end }) => end === lead.end));
    if (introduced || fence.language === "diff" || SHOWS_OLD_CODE.test(fence.code)) ranges.push(fence);
  }
  if (ranges.length === 0) return () => false;
  const excused = new Uint8Array(text.length + 1);
  for (const { start, end } of ranges) excused.fill(1, start, end);
  return (offset) => excused[offset] === 1;
}

function excusedSentences(block: Block, text: string): Range[] {
  const { start, end } = block.row ?? block;
  const words = text.slice(start, end).replaceAll("\n", " ");
  if (!OF_THE_PAST.test(words)) return [];
  if (block.kind !== "paragraph") return [{ start, end }];
  const starts = [0, ...[...words.matchAll(SENTENCE_END)].map((match) => match.index + match[0].length)];
  return starts
    .map((from, index) => ({ start: start + from, end: start + (starts[index + 1] ?? words.length) }))
    .filter((sentence) => OF_THE_PAST.test(words.slice(sentence.start - start, sentence.end - start)));
}

/** Whether a doc says that a tool wrote it. */
export function isGeneratedPage(text: string): boolean {
  return GENERATED_PAGE.test(text);
}
