import type { Model } from "../models/model.ts";
import { type ModelFlags, modelOptionsOf } from "../models/model-flags.ts";
import { openModel } from "../models/open-model.ts";
import type { Repository } from "../repo/repository.ts";
import type { TaskChoice } from "./evaluators/local.ts";
import type { SearchSettings } from "./search/evolve.ts";

/** The flags of `tune evaluate`. */
export type EvaluateOptions = TaskChoice & ModelFlags;

/** The flags of `tune run`. */
export interface RunOptions extends EvaluateOptions, Partial<SearchSettings> {
  optimiserModel?: string;
  optimiserCommand?: string;
  evaluator?: string;
  dryRun?: boolean;
}

/** The models of a run, which may be one and the same. */
export interface Models {
  worker: Model;
  optimiser: Model;
  /** Of both together. */
  calls(): number;
}

/** The search's settings, with their defaults. */
export function searchSettings({ generations = 4, population = 4, seed = 1 }: RunOptions): SearchSettings {
  return { generations, population, seed };
}

/** The model that writes docs and patches, and the optimiser, under one cap. */
export function openModels(repo: Repository, options: RunOptions): Models {
  const { optimiserModel, optimiserCommand } = options;
  const spent = { calls: 0 };
  const common = { ...modelOptionsOf(options), spent, gitDirectory: repo.git?.directory, signal: repo.signal };
  const worker = openModel(common);
  const isSeparate = optimiserModel !== undefined || optimiserCommand !== undefined;
  const optimiser = isSeparate ? openModel({ ...common, model: optimiserModel, command: optimiserCommand }) : worker;
  return { worker, optimiser, calls: () => spent.calls };
}
