import type { Model } from "../models/model.ts";
import { withProgressBar } from "../models/progress-bar.ts";
import { settle } from "../models/settle.ts";
import { groupBy } from "../repo/collections.ts";
import { UserError } from "../repo/errors.ts";
import type { Repository } from "../repo/repository.ts";
import { commandEvaluator } from "./evaluators/command.ts";
import { localEvaluator, splitTasks } from "./evaluators/local.ts";
import { type Plan, planOf } from "./plan.ts";
import type { Prompts } from "./prompts.ts";
import { saveWinner, type Winner } from "./run-store.ts";
import { type Evolution, evolve, type SearchSettings } from "./search/evolve.ts";
import { compare, type Evaluator, type HeldOut, verdictOn } from "./search/held-out.ts";
import { FEWEST_FOR_INTERVAL } from "./search/interval.ts";
import { bestOf } from "./search/population.ts";
import { digestOf } from "./search/random.ts";
import { openModels, type RunOptions, searchSettings } from "./settings.ts";

/** What a run found. It is the same however often the run was interrupted. */
export interface Outcome extends Evolution {
  best: Prompts;
  verdict: Winner["verdict"];
  heldOut: HeldOut;
  /** How many tasks scored 0 because a reply was unfit, by reason. */
  unfit: { reason: string; count: number }[];
}

/** The report of `tune run`. */
export interface TuningReport {
  plan: Plan;
  /** Made by this start of the command. */
  calls: number;
  /** Absent in a dry run. */
  outcome?: Outcome;
}

const EVALUATOR_CHOOSES = ["source", "tasks", "heldOut"] as const;

/** Searches for better prompts, and tries the best on the held-out tasks. To resume is to replay the stored answers. */
export async function runTuning(repo: Repository, options: RunOptions): Promise<TuningReport> {
  if (!repo.git) throw new UserError(`a run is kept in the git directory, and ${repo.withoutGit}`);
  if (options.evaluator !== undefined && EVALUATOR_CHOOSES.some((key) => options[key] !== undefined))
    throw new UserError("--evaluator: chooses its own tasks, so give it --source, --tasks and --held-out");
  const settings = searchSettings(options);
  const models = openModels(repo, options);
  const tasks = options.evaluator === undefined ? await splitTasks(repo, options) : undefined;
  const plan = planOf(settings, tasks);
  if (options.dryRun) {
    warnOfFewTasks(repo, plan.tasks?.heldOut);
    return { plan, calls: 0 };
  }
  const run = digestOf([settings.seed, options.evaluator ?? tasks]);
  const reasons: (string | undefined)[] = [];
  const evaluator = tasks
    ? localEvaluator(repo, models.worker, tasks, (reason) => reasons.push(reason))
    : commandEvaluator(repo, options.evaluator ?? "", run);
  let stage = 0;
  const position = (): { share: number; text: string } => ({
    share: Math.max(stage / (settings.generations + 2), tasks ? models.calls() / plan.calls : 0),
    text: `${stageName(stage, settings)}, ${models.calls()} of at most ${plan.calls} calls`,
  });
  const found = await withProgressBar(repo, position, () =>
    searchAndTest(settings, models.optimiser, evaluator, (next) => {
      stage = next;
    }),
  );
  warnOfFewTasks(repo, found.heldOut.tasks);
  saveWinner(repo, { run, prompts: found.best, verdict: found.verdict });
  return { plan, calls: models.calls(), outcome: { ...found, unfit: tally(reasons) } };
}

async function searchAndTest(
  settings: SearchSettings,
  optimiser: Model,
  evaluator: Evaluator,
  onGeneration: (generation: number) => void,
): Promise<Omit<Outcome, "unfit">> {
  const evolution = await evolve(settings, {
    ask: (prompt, sample) => optimiser.ask({ prompt, sample: String(sample) }),
    score: (prompts) => evaluator("search", prompts),
    onGeneration,
  });
  onGeneration(settings.generations + 1);
  const best = bestOf(evolution.candidates);
  const tested = [...new Set([undefined, evolution.candidates[0], best])];
  const [noDocs = [], starting = [], tuned = starting] = await settle(
    tested.map((candidate) => evaluator("held-out", candidate?.prompts)),
  );
  const heldOut = compare(noDocs, starting, tuned);
  const verdict = best.origin === "start" ? "unchanged" : verdictOn(heldOut.gain);
  return { verdict, heldOut, best: best.prompts, ...evolution };
}

function stageName(stage: number, { generations }: SearchSettings): string {
  return stage > generations ? "held-out tasks" : `generation ${stage}/${generations}`;
}

function warnOfFewTasks(repo: Repository, heldOut: number | undefined): void {
  if (heldOut !== undefined && heldOut < FEWEST_FOR_INTERVAL)
    repo.warn(`no gain can be told from noise with fewer than ${FEWEST_FOR_INTERVAL} held-out tasks; raise --tasks`);
}

function tally(reasons: readonly (string | undefined)[]): Outcome["unfit"] {
  const sorted = reasons.filter((reason) => reason !== undefined).sort();
  return [...groupBy(sorted, String)].map(([reason, { length }]) => ({ reason, count: length }));
}
