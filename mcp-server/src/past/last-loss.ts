// Finds the step at which a name, whatever its owner, left the code.
import { languageOf } from "../code/languages.ts";
import { isProduct } from "../code/sources.ts";
import type { Table } from "../repo/cache.ts";
import { lostWordFinder } from "./lost-words.ts";
import { STANDINGS, type Verdict, verdictOn } from "./standing.ts";
import type { Past, Step } from "./steps.ts";

/** A step, with what it did to a name. */
export type Judged = Step & Verdict;

interface Choice {
  lead: number;
  verdict: Verdict;
}

type Sides = { before: string; after: string };

const CHOICES: Table<Choice | null> = { name: "last-losses", shards: 2, versions: 2 };
/** A name's last uses may outlive its declaration by a few commits. */
const MAX_COMMITS = 3;
const MAX_LEADS = 40;
/** One commit may take a name out of many files; only those that seem most to declare it are parsed. */
const MAX_FILES = 3;

/** The edits of the newest few commits that took the word out of a source file. */
export async function committedLeads(past: Past, name: string): Promise<Step[]> {
  const { repo, history } = past;
  if (!history || history.partial) return [];
  const edits = (await lostWordFinder(repo, history))(name);
  if (edits.some((edit) => edit.commit === edits[0]?.commit && past.wentToSubmodule(edit))) return [];
  const commits = new Set([...new Set(edits.map(({ commit }) => commit))].slice(0, MAX_COMMITS));
  return edits
    .filter(({ commit }) => commits.has(commit))
    .slice(0, MAX_LEADS)
    .map(asSourceStep);
}

/** A source that was renamed to something else, such as `api.go.old`, was deleted from the code. */
function asSourceStep(step: Step): Step {
  const { path, from, before } = step.change;
  return from === undefined || languageOf(path) ? step : { ...step, change: { path: from, before } };
}

/** For each name that the code once had, the step that took it away. */
export async function lastLosses(past: Past, names: readonly string[]): Promise<Map<string, Judged>> {
  const found = new Map<string, Judged>();
  if (names.length === 0) return found;
  const pending = past.pendingSteps((path) => languageOf(path) !== undefined && isProduct(path));
  const pendingTexts = past.textsOf(pending);
  const open = new Map<string, Step[]>();
  for (const name of names) {
    const uncommitted = pending.filter(({ change }) => pendingTexts.get(change.before ?? "")?.includes(name));
    const leads = [...uncommitted, ...(await committedLeads(past, name))];
    if (leads.length === 0) continue;
    const known = past.repo.cache.get(CHOICES, name, stampOf(leads));
    const step = known && leads[known.lead];
    if (known === undefined) open.set(name, leads);
    else if (known && step) found.set(name, { ...step, ...known.verdict });
  }
  const texts = past.textsOf([...new Set([...open.values()].flat())]);
  const sidesOf = ({ change }: Step): Sides => ({
    before: texts.get(change.before ?? "") ?? "",
    after: texts.get(change.after ?? "") ?? "",
  });
  for (const [name, leads] of open) {
    await past.repo.progress("Searching history");
    const choice = await strongest(name, leads, sidesOf);
    past.repo.cache.set(CHOICES, name, stampOf(leads), choice ?? null);
    const step = choice && leads[choice.lead];
    if (step) found.set(name, { ...step, ...choice.verdict });
  }
  return found;
}

function stampOf(leads: Step[]): string {
  return leads.map(({ change }) => `${change.before?.slice(0, 10)}${change.after?.slice(0, 10)}`).join();
}

/** The lead with the best standing; of equals, the newest. */
async function strongest(name: string, leads: Step[], sidesOf: (step: Step) => Sides): Promise<Choice | undefined> {
  const word = name.replaceAll("$", "\\$");
  const declaration = new RegExp(
    `\\b(?:function\\*?|class|def|func(?: \\([^()]*\\))?|fn|struct|enum|trait|type|interface|const|let|var|static) ${word}\\b|^\\s*(?:pub |readonly |async )?${word}\\b`,
    "m",
  );
  const declares = (step: Step): number => Number(declaration.test(sidesOf(step).before));
  let best: Choice | undefined;
  for (const step of leads.toSorted((a, b) => declares(b) - declares(a)).slice(0, MAX_FILES)) {
    const verdict = await verdictOn(name, step.change.path, sidesOf(step));
    if (verdict && (!best || weaknessOf(verdict) < weaknessOf(best.verdict)))
      best = { lead: leads.indexOf(step), verdict };
    if (best && weaknessOf(best.verdict) === 0) break;
  }
  return best;
}

/** A declaration says more than the index file that passed it on. */
function weaknessOf({ was, symbols }: Verdict): number {
  return STANDINGS.indexOf(was) + (symbols.length === 0 ? 0.5 : 0);
}
