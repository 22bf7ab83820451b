import { indexPassages } from "../../passages/passage-index.ts";
import { standingsOf } from "../../verdicts/standing.ts";
import { readVerdicts } from "../../verdicts/store.ts";
import type { Check } from "../check.ts";

/** The faults that a reader recorded, while their words and their proofs stand. */
export const contradicted: Check = {
  rule: "contradicted",
  async run({ repo, tree, pages }) {
    const verdicts = readVerdicts(repo);
    if (!verdicts.some(({ verdict }) => verdict === "wrong")) return [];
    const audited = new Set(pages.map(({ file }) => file));
    return [...standingsOf(await indexPassages(repo, tree), verdicts)].flatMap(([{ file }, { faults }]) =>
      audited.has(file) ? faults.map((fault) => ({ severity: "warning" as const, file, ...fault })) : [],
    );
  },
};
