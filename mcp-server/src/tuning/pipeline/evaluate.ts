import type { Model } from "../../models/model.ts";
import type { Checkout } from "../../repo/checkout.ts";
import type { Prompts } from "../prompts.ts";
import { parsePatch } from "../score/parse-patch.ts";
import { scorePatches } from "../score/score-patches.ts";
import type { Task } from "../tasks/task.ts";
import { writeDocs } from "./write-docs.ts";

/** How well a model did one task. */
export interface Evaluation {
  score: number;
  /** Why a reply could not be scored. It quotes nothing from the repository or the reply. */
  reason?: string;
}

/** Fixed, so that a score measures the docs and nothing else. */
const PATCH_SYSTEM = `You change a repository that you cannot open. You have a request, and perhaps its documentation.
Reply with one unified diff, as \`git diff\` prints it, with paths from the repository's root and the enclosing function after each \`@@\`. Change the product's code only, not its tests or docs. Where you do not know the code, give your best guess.`;

/** The most calls that `evaluate` makes with these prompts, retries aside. */
export function callsPerEvaluation(prompts: Prompts | undefined): number {
  return prompts ? 3 : 1;
}

/** Scores the patch that a model writes given the docs that `prompts` yield, or given none. A failing model rejects. */
export async function evaluate(
  repo: Pick<Checkout, "root">,
  model: Model,
  task: Task,
  prompts: Prompts | undefined,
): Promise<Evaluation> {
  const written = prompts && (await writeDocs(repo.root, task.base, model, prompts));
  if (written && "reason" in written) return { score: 0, reason: written.reason };
  const docs = written ? `<documentation>\n${written.docs}\n</documentation>\n\n` : "";
  const reply = await model.ask({ system: PATCH_SYSTEM, prompt: `${docs}<request>\n${task.request}\n</request>` });
  if (parsePatch(reply).size === 0) return { score: 0, reason: "the reply holds no patch" };
  return { score: scorePatches(task.patch, reply).combined };
}
