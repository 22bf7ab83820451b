import { prepareAudit } from "../audit/run-checks.ts";
import { indexCode } from "../code/code-index.ts";
import { languageOf } from "../code/languages.ts";
import { readSources } from "../code/sources.ts";
import { indexPassages } from "../passages/passage-index.ts";
import { Past } from "../past/steps.ts";
import { Cache } from "../repo/cache.ts";
import type { Repository } from "../repo/repository.ts";
import { readVerdicts } from "../verdicts/store.ts";
import { logFault } from "./debug-log.ts";
import type { Door } from "./run-hook.ts";

/** Reads the code and the docs, so that the first edit does not wait. It never throws. */
export async function warmUp(door: Door, signal: AbortSignal): Promise<void> {
  try {
    const repo = await door.open(door.folder, signal);
    const { hooks } = repo.config;
    if (hooks?.["warm-up"] === false || (hooks?.["post-edit"] === false && hooks.stop === false)) return;
    await loadParsers(repo, (await indexCode(repo)).sources.keys());
    await prepareAudit(new Past(repo, undefined, repo.tree, repo.tree), () => true);
    // Cutting a fresh clone's docs would not fit in the time that `Stop` has.
    if (hooks?.stop !== false && readVerdicts(repo).length > 0) await indexPassages(repo);
    repo.cache.save();
  } catch (error) {
    if (!signal.aborted) logFault(door.folder, "warm-up", error);
  }
}

/** With a full cache no parser has been loaded, yet every edit needs one. */
async function loadParsers(repo: Repository, sources: Iterable<string>): Promise<void> {
  const samples = new Set(new Map([...sources].map((path) => [languageOf(path), path])).values());
  await readSources({ ...repo, cache: new Cache(undefined) }, (path) => samples.has(path), repo.tree);
}
