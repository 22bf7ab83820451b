import type { Model } from "../../models/model.ts";
import { settle } from "../../models/settle.ts";
import { UserError } from "../../repo/errors.ts";
import type { Repository } from "../../repo/repository.ts";
import { count } from "../../repo/wording.ts";
import { evaluate } from "../pipeline/evaluate.ts";
import type { Evaluator, Split } from "../search/held-out.ts";
import { loadTasks } from "../tasks/load-tasks.ts";
import type { Task } from "../tasks/task.ts";

/** Which merged work to use. */
export interface TaskChoice {
  source?: "git" | "github";
  tasks?: number;
  heldOut?: number;
}

/** No task is in both. */
export type SplitTasks = Record<Split, Task[]>;

/** Hears of each task that is scored, with the reason if a reply was unfit. */
export type OnScored = (reason: string | undefined) => void;

const DEFAULT_TASKS = 16;

/** Holds out tasks at even steps, so both parts are alike. The seed plays no part: no run searches on another's test. */
export async function splitTasks(repo: Repository, choice: TaskChoice): Promise<SplitTasks> {
  const wanted = choice.tasks ?? DEFAULT_TASKS;
  const tasks = await loadTasks(repo, { source: choice.source ?? "git", count: wanted });
  const found = count(tasks.length, "task");
  if (tasks.length < 2) throw new UserError(`the history gives ${found}; tuning needs at least 2`);
  const held = choice.heldOut ?? Math.floor(tasks.length / 2);
  if (held >= tasks.length) throw new UserError(`--held-out ${held}: leaves none of ${found} for the search`);
  const heldAmong = (first: number): number => Math.floor((first * held) / tasks.length);
  const isHeld = (at: number): boolean => heldAmong(at + 1) > heldAmong(at);
  return { search: tasks.filter((_, at) => !isHeld(at)), "held-out": tasks.filter((_, at) => isHeld(at)) };
}

/** Runs the doc pipeline in this process. */
export function localEvaluator(repo: Repository, model: Model, tasks: SplitTasks, onScored: OnScored): Evaluator {
  return (split, prompts) =>
    settle(
      tasks[split].map(async (task) => {
        const { score, reason } = await evaluate(repo, model, task, prompts);
        onScored(reason);
        return score;
      }),
    );
}
