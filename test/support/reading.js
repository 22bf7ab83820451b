// Reading in this process: the passages of a project, and verdicts on them.
import { checkImpact } from "../../mcp-server/src/impact/check-impact.ts";
import { indexPassages } from "../../mcp-server/src/passages/passage-index.ts";
import { listPassages } from "../../mcp-server/src/reading/listing.ts";
import { recordVerdicts } from "../../mcp-server/src/verdicts/record-verdicts.ts";
import { project } from "./project.js";

export const OVEN = "src/oven.ts";
export const GUIDE = "docs/guide.md";
export const BAKERY = {
  [OVEN]: [
    "export const MAX_HEAT = 250;",
    "",
    "export function restTime(loaves: number) {",
    "  return loaves * 10;",
    "}",
    "",
    "export function label(name: string) {",
    "  return name.trim();",
    "}",
    "",
  ].join("\n"),
  [GUIDE]: "## Heat\n\nThe oven stops at 220 degrees.\n\n## Rest\n\n`restTime` gives ten minutes for each loaf.\n",
};
/** The fault in the first section of the guide. */
export const TOO_COLD = {
  line: 3,
  text: "220 degrees",
  message: "It stops at 250.",
  replacement: "250 degrees",
  proof: { file: OVEN, line: 1, text: "MAX_HEAT = 250" },
};

/** A project whose guide has a wrong section and a true one. */
export const bakery = (files = {}) => project({ ...BAKERY, ...files });

/** Replaces the first `from` in a file, which must have it. */
export function change(repo, file, from, to) {
  const text = repo.read(file);
  if (!text.includes(from)) throw new Error(`${file} has no ${from}`);
  repo.write({ [file]: text.replace(from, () => to) });
}

/** All passages as they are cut, each with its text, in the order of files and lines. */
export async function cutsOf(repo) {
  const index = await indexPassages(await repo.open());
  return index.passages.map((passage) => ({ ...passage, text: index.textOf(passage) }));
}

/** The id of the first passage that has these words. */
export async function idOf(repo, words) {
  return (await cutsOf(repo)).find(({ text }) => text.includes(words)).id;
}

/** What `passages` gives. */
export const listed = async (repo, query) => listPassages(await repo.open(), query);

/** The listed passage that has these words. */
export async function passageWith(repo, words) {
  return (await listed(repo, { all: true })).passages.find(({ text }) => text.includes(words));
}

/** The state of the passage that has these words. */
export const stateOf = async (repo, words) => (await passageWith(repo, words)).state;

/** What `verdicts` gives. */
export const record = async (repo, ...verdicts) => recordVerdicts(await repo.open(), verdicts);

/** Records a verdict, which must be accepted, on the passage that has these words. */
export async function judge(repo, words, verdict) {
  const { refused } = await record(repo, { id: await idOf(repo, words), verdict: "holds", ...verdict });
  if (refused.length > 0) throw new Error(refused[0].reason);
}

/** Records that the bakery's section on rest is true, by the body of `restTime`. */
export const confirmRest = (repo) => judge(repo, "ten minutes", { restsOn: [{ file: OVEN, text: "loaves * 10" }] });

/** Records the fault in the bakery's section on heat. */
export const faultHeat = (repo, fault) =>
  judge(repo, "220 degrees", { verdict: "wrong", faults: [{ ...TOO_COLD, ...fault }] });

/** What `impact` gives. */
export const impactIn = async (repo, range) => checkImpact(await repo.open(), range);
