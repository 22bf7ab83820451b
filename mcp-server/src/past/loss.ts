import { languageOf } from "../code/languages.ts";
import type { Table } from "../repo/cache.ts";
import { memoised } from "../repo/collections.ts";
import type { History } from "../repo/history.ts";
import { stepsLosing } from "./lost-lines.ts";
import type { Past, Step } from "./steps.ts";

/** Something that a file once had, such as a heading, a script or a parameter. */
export interface Sought {
  /** Names it for the cache: equal keys must mean equal tests. */
  key: string;
  /** Text that a version must contain to have it; a quick filter before `isIn`. */
  needle: string;
  /** Whether a line with the needle may be the one that holds it; a second filter, where the needle is a common word. */
  mayBeOn?(line: string): boolean;
  /** It can be lost while every line with the needle stays, as when a function gains a parameter on another line. */
  anywhere?: true;
  isIn(text: string, path: string): boolean | Promise<boolean>;
}

/** The step at which a file lost something, with the texts on both sides. `after` is empty if the file was deleted. */
export interface Loss extends Step {
  before: string;
  after: string;
}

/** For each step that was put to `isIn`, the newest first, whether it lost the thing. */
type Tests = Map<Step, boolean>;

/** A search of a file's commits. After a new commit, only that one is read. */
interface Search {
  /** The file's newest commit at the time, and how many of its steps that reaches. */
  tip: string;
  reached: number;
  tests: [commit: string, lost: boolean][];
}

const SEARCHES: Table<Search> = { name: "losses", shards: 2, versions: 1 };
/** Most losses are recent, so the first batch is small; the later ones spare git processes. */
const BATCH_SIZES = { first: 40, later: 80 };
/** Versions that hold the needle but not the thing each cost a parse, so a common word ends the search early. */
const MAX_TESTS = 20;

const splitByCommit = memoised((steps: readonly Step[]) => ({
  pending: steps.filter(({ commit }) => !commit),
  committed: steps.filter(({ commit }) => commit),
}));
const reachedAmong = memoised((_: readonly Step[]) => new Map<string, ReadonlySet<Step>>());

/** Finds when a file, which does not have the thing today, last had it. */
export async function lossIn(past: Past, path: string, sought: Sought): Promise<Loss | undefined> {
  const { pending, committed } = splitByCommit(past.editsOf(path));
  const step =
    losingStep(await search(past, path, pending, sought)) ?? losingStep(await searchOn(past, path, committed, sought));
  return step && { ...step, ...past.sidesOf(step) };
}

function losingStep(tests: Tests): Step | undefined {
  return [...tests].find(([, lost]) => lost)?.[0];
}

/** Searches committed steps, going on from the last search. The result is that of a new one. */
async function searchOn(past: Past, path: string, steps: readonly Step[], sought: Sought): Promise<Tests> {
  const { history, repo } = past;
  const tip = steps[0]?.commit?.id;
  if (tip === undefined || !history || history.partial) return new Map();
  const key = `${path} ${sought.key}`;
  const last = repo.cache.get(SEARCHES, key, "");
  const { open, known } = leftBy(last, steps, history);
  const tests = await search(past, path, open, sought, known);
  if (last?.tip !== tip || open === steps) {
    const listed = [...tests].map(([{ commit }, lost]): [string, boolean] => [commit?.id ?? "", lost]);
    repo.cache.set(SEARCHES, key, "", { tip, reached: reachedBy(tip, steps, history).size, tests: listed });
  }
  return tests;
}

/** The steps that the last search did not rule out, and what it knows of them. One on another branch rules out none. */
function leftBy(
  last: Search | undefined,
  steps: readonly Step[],
  history: History,
): { open: readonly Step[]; known?: Tests } {
  if (!last) return { open: steps };
  const [reached, tested] = [reachedBy(last.tip, steps, history), new Map(last.tests)];
  const known: Tests = new Map();
  for (const step of steps) {
    const lost = tested.get(step.commit?.id ?? "");
    if (lost !== undefined) known.set(step, lost);
  }
  if (reached.size !== last.reached || known.size !== tested.size) return { open: steps };
  return { open: steps.filter((step) => known.has(step) || !reached.has(step)), known };
}

function reachedBy(tip: string, steps: readonly Step[], history: History): ReadonlySet<Step> {
  const known = reachedAmong(steps).get(tip);
  if (known) return known;
  const reach = history.reachOf([tip]);
  const reached = new Set(steps.filter(({ commit }) => commit && reach.has(commit)));
  reachedAmong(steps).set(tip, reached);
  return reached;
}

/** Tests the likely steps in turn, until one has lost the thing. */
async function search(past: Past, path: string, steps: readonly Step[], sought: Sought, known?: Tests): Promise<Tests> {
  const tests: Tests = new Map();
  for (let start = 0, end = BATCH_SIZES.first; start < steps.length; start = end, end += BATCH_SIZES.later) {
    await past.repo.progress("Searching history");
    const batch = steps.slice(start, end);
    const unknown = batch.filter((step) => !known?.has(step));
    // Most edits leave the needle's lines alone, and need no parse.
    const likely = sought.anywhere ? unknown : stepsLosing(past, unknown, sought.needle, sought.mayBeOn);
    const texts = past.textsOf(likely);
    for (const step of batch) {
      const lost = likely.includes(step) ? await loses(step, texts, path, sought) : known?.get(step);
      if (lost !== undefined) tests.set(step, lost);
      if (lost || tests.size === MAX_TESTS) return tests;
    }
  }
  return tests;
}

/** Undefined if the version before the step lacks the needle, which costs no test. */
async function loses(
  { change }: Step,
  texts: ReadonlyMap<string, string>,
  path: string,
  { needle, isIn }: Sought,
): Promise<boolean | undefined> {
  const [before, after] = [texts.get(change.before ?? ""), texts.get(change.after ?? "")];
  if (!before?.includes(needle)) return undefined;
  // A source may once have had a name that tells no language, as a script with no extension does.
  const readAs = languageOf(path) && !languageOf(change.path) ? path : change.path;
  if (!(await isIn(before, readAs))) return false;
  // On a side branch a commit can have it on both sides.
  return !after?.includes(needle) || !(await isIn(after, readAs));
}
