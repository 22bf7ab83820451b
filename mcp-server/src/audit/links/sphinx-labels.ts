import { nearest } from "../../code/near-miss.ts";
import type { Table } from "../../repo/cache.ts";
import { once } from "../../repo/collections.ts";
import { parseFiles } from "../../repo/parsed-files.ts";
import type { Problem } from "../finding.ts";
import { labelsIn, lostLabels } from "./lost-labels.ts";
import { linkClaimsOf, type Web } from "./web.ts";

const OTHER_LABELS: Table<string[]> = { name: "other-labels", shards: 2, versions: 1 };
/** Docstrings and included files define labels too. */
const MAY_HOLD_LABELS = /\.(?:pyi?|pyx|txt|inc|rest)$/;
const BUILT_IN = new Set(["genindex", "modindex", "py-modindex", "search"]);
/** Extensions that bring labels which no file here defines. */
const FOREIGN_LABELS = /intersphinx|autosectionlabel|gallery|nbsphinx|myst_nb|breathe|argparse|sphinx_click/;
const SPACES = /\s+/g;

/** The `:ref:` roles that name no label. */
export async function undefinedSphinxLabels(web: Web): Promise<Problem[]> {
  const { repo, tree, docs, pages, past, tally } = web.audit;
  const references = pages.flatMap((page) =>
    linkClaimsOf(page).flatMap((claim) => (claim.link === "label" ? [{ page, claim, label: keyOf(claim.text) }] : [])),
  );
  if (references.length === 0) return [];
  const site = [...docs.keys()].map(web.siteOf).find(({ renderer }) => renderer === "sphinx");
  const labels = new Set([...docs.values()].flatMap(({ anchors }) => anchors.map(keyOf)));
  const titles = once(
    () => new Set([...docs.values()].flatMap(({ headings }) => headings.map(({ text }) => keyOf(text)))),
  );
  const holds = ({ label }: { label: string }): boolean =>
    labels.has(label) ||
    BUILT_IN.has(label) ||
    (site?.settings.includes("autosectionlabel") ? titles().has(label) : false);
  if (!references.every(holds)) {
    const files = tree.paths.filter((path) => MAY_HOLD_LABELS.test(path));
    const parsing = {
      table: OTHER_LABELS,
      activity: "Reading labels",
      parse: async (_: string, text: string) => labelsIn(text),
    };
    for (const label of [...(await parseFiles({ ...repo, warn: () => {} }, tree, files, parsing)).values()].flat())
      labels.add(label);
  }
  const complete = site && !site.generates && !FOREIGN_LABELS.test(site.settings);
  // `python:tut-modules` is another project's, so our history has nothing to say of it.
  const isForeign = (label: string): boolean => label.includes(":");
  const lost = references.every((each) => holds(each) || isForeign(each.label)) ? [] : await lostLabels(past);
  return references.flatMap((reference): Problem[] => {
    const { page, claim, label } = reference;
    if (holds(reference)) {
      tally.held++;
      return [];
    }
    const foreign = isForeign(label);
    const loss = foreign ? undefined : lost.find((each) => each.label === label);
    const typo = foreign ? undefined : nearest(label, labels)?.name;
    if (!loss && !typo && (foreign || !complete)) {
      tally.unjudged++;
      return [];
    }
    const [successor, ...others] = loss?.gained.filter((each) => labels.has(each)) ?? [];
    const { line, column, text } = claim;
    return [
      {
        severity: (loss || complete) && !page.historical ? "error" : "warning",
        file: page.file,
        line,
        column,
        text,
        message: `No doc defines the label \`${label}\`.`,
        replacement: (others.length === 0 ? successor : undefined) ?? typo,
        evidence: loss?.evidence,
      },
    ];
  });
}

function keyOf(label: string): string {
  return label.replace(SPACES, " ").toLowerCase();
}
