import type { Tally } from "../coverage/model.ts";
import { shareOf } from "../coverage/tally.ts";
import { byText } from "../repo/paths.ts";
import type { Health, PassageCounts, Snapshot } from "./model.ts";

/** How many docs are stale or critical. */
export function docsBehind({ docs }: Snapshot): number {
  return docs.critical + docs.stale;
}

/** Adds one figure up over repositories. */
export function sum(repositories: readonly Health[], figure: (health: Health) => number): number {
  return repositories.reduce((total, each) => total + figure(each), 0);
}

/** The coverage of all their items taken together. */
export function jointCoverage(repositories: readonly Health[]): Tally {
  return shareOf(
    sum(repositories, ({ coverage }) => coverage.covered),
    sum(repositories, ({ coverage }) => coverage.total),
  );
}

/** The passages whose verdict `holds` stands, out of all that were counted. */
export function verifiedShare(counts: readonly (PassageCounts | undefined)[]): Tally {
  const known = counts.flatMap((each) => each ?? []);
  const added = (numbers: number[]): number => numbers.reduce((total, each) => total + each, 0);
  return shareOf(added(known.map(({ holds }) => holds)), added(known.flatMap((each) => Object.values(each))));
}

/** Errors weigh most, then what is likely wrong, then what is missing. */
export function worstFirst(repositories: readonly Health[]): Health[] {
  return repositories.toSorted(
    ({ summary: a, name }, { summary: b, name: other }) =>
      b.errors - a.errors ||
      b.docs.critical - a.docs.critical ||
      b.docs.stale - a.docs.stale ||
      b.topicsToReview - a.topicsToReview ||
      b.warnings - a.warnings ||
      (a.coverage ?? 100) - (b.coverage ?? 100) ||
      byText(name, other),
  );
}
