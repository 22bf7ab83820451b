import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import type { Reporter } from "./blob-reader.ts";
import { Cache } from "./cache.ts";
import type { Checkout } from "./checkout.ts";
import { loadConfig } from "./config.ts";
import type { Config } from "./config-schema.ts";
import { listFiles, NO_FILES } from "./list-files.ts";
import { WorkTree } from "./work-tree.ts";

/** A repository as it is at one moment. Open it anew for each question; the cache makes that cheap. */
export interface Repository extends Checkout, Reporter {
  tree: WorkTree;
  config: Config;
  cache: Cache;
  /** What was skipped or could not be known, and why; with repeats. */
  warnings: string[];
  signal?: AbortSignal;
  /** Call it often in long loops: it reports progress now and then, and throws once the work is cancelled. */
  progress(activity: string, done?: number, total?: number): Promise<void>;
}

/** How the caller takes part in long work. */
export interface OpenOptions {
  cache: Cache;
  /** The same repository as it was opened before. What was derived from an unchanged listing is kept. */
  earlier?: Repository;
  /** List no files and read no configuration. */
  empty?: boolean;
  signal?: AbortSignal;
  onProgress?: (message: string) => void;
}

const PROGRESS_INTERVAL_MS = 100;

/** The cache of a checkout, which lives in its git directory. It is keyed by content, so a new worktree starts warm. */
export function cacheFor(checkout: Checkout): Cache {
  return new Cache(checkout.git && join(checkout.git.shared, "docwitness"));
}

/** Lists the files and reads the configuration. Everything else is read on demand. */
export async function openRepository(checkout: Checkout, options: OpenOptions): Promise<Repository> {
  const { cache, earlier, signal } = options;
  const reporter = newReporter();
  const listing = options.empty ? NO_FILES : await listFiles(checkout);
  const [known, { paths }] = [earlier?.tree.paths, listing];
  const isSameList = known?.length === paths.length && known.every((path, at) => path === paths[at]);
  const tree = new WorkTree(checkout, { ...listing, paths: isSameList ? known : paths }, cache, reporter);
  const config = options.empty ? {} : await loadConfig(checkout.root, tree, reporter.warn);
  return { ...checkout, ...reporter, tree, config, cache, signal, progress: progressOf(options) };
}

/** The repository after one file was written, without git: all other files are taken to be as they were last seen. */
export function revisedRepository(repo: Repository, path: string, signal?: AbortSignal): Repository {
  const reporter = newReporter();
  return { ...repo, ...reporter, tree: repo.tree.revised(path, reporter), signal, progress: progressOf({ signal }) };
}

function newReporter(): Pick<Repository, "warnings" | keyof Reporter> {
  const warnings: string[] = [];
  return { warnings, warn: (message) => void warnings.push(message), unfetched: new Map() };
}

function progressOf({ signal, onProgress }: Omit<OpenOptions, "cache">): Repository["progress"] {
  let lastReport = Number.NEGATIVE_INFINITY;
  return async (activity: string, done?: number, total?: number): Promise<void> => {
    if (performance.now() - lastReport < PROGRESS_INTERVAL_MS) return;
    onProgress?.(done === undefined ? activity : `${activity} ${done}${total === undefined ? "" : `/${total}`}`);
    // Parsing never waits, so without this no message would be sent and no cancellation heard.
    await setImmediate();
    signal?.throwIfAborted();
    lastReport = performance.now();
  };
}
