import { dirname, resolve } from "node:path";
import type { Cache } from "../repo/cache.ts";
import { gitRootOf } from "../repo/checkout.ts";
import { cacheFor, type OpenOptions, openRepository, type Repository, revisedRepository } from "../repo/repository.ts";
import { insideRoot, listedPath } from "../repo/user-path.ts";
import { AllowedFolders } from "./allowed-folders.ts";
import { CallFolders } from "./call-folders.ts";

/** How long the hooks must have been idle before the files are looked at again. */
const IDLE_MS = 1000;
/** These decide what is listed and how it is judged. */
const SETTINGS_FILE = /^\.doc(?:witness|-guardian)|(?:^|\/)\.gitignore$/;

/** The folders that a server works in, and the caches of their repositories, which stay in memory. */
export class Workspace {
  readonly folders: AllowedFolders;
  readonly calls = new CallFolders();
  private readonly caches = new Map<string, Cache>();
  private latest?: Repository;
  private refresh?: NodeJS.Timeout;

  constructor(folder: string, allowed: readonly string[] = []) {
    this.folders = new AllowedFolders(folder, allowed);
  }

  /** Opens the repository that holds `directory`. A relative one starts at the root of the repository that holds `cwd`. */
  async open(directory = ".", options: Omit<OpenOptions, "cache"> = {}, cwd?: string): Promise<Repository> {
    const base = (cwd && gitRootOf(cwd)) || this.plainBase(cwd);
    const checkout = await this.folders.checkoutOf(resolve(base, directory));
    const key = checkout.git?.shared ?? checkout.root;
    const cache = this.caches.get(key) ?? cacheFor(checkout);
    this.caches.set(key, cache);
    this.latest = await openRepository(checkout, { ...options, cache, earlier: this.latest });
    return this.latest;
  }

  /** Outside git, a `cd` into a subfolder does not change the project. */
  private plainBase(cwd: string | undefined): string {
    const { home } = this.folders;
    return cwd === undefined || insideRoot(home, cwd) !== undefined ? home : cwd;
  }

  /** The repository as it was last seen, but for one edited file. Others may have changed, so it can justify only silence. */
  lastSeen(file: string, signal?: AbortSignal): Repository | undefined {
    if (!this.latest || gitRootOf(dirname(file)) !== this.latest.root) return undefined;
    const path = listedPath(this.latest, file);
    if (path === undefined || SETTINGS_FILE.test(path)) return undefined;
    this.latest = revisedRepository(this.latest, path, signal);
    return this.latest;
  }

  /** Brings what `lastSeen` gives up to date, once this has not been called for a while. */
  refreshWhenIdle(): void {
    clearTimeout(this.refresh);
    const refresh = async (): Promise<void> => {
      const seen = this.latest?.tree.seen();
      this.latest &&= await this.open(this.latest.root).catch(() => undefined);
      for (const [path] of seen ?? []) this.latest?.tree.idOf(path);
    };
    this.refresh = setTimeout(refresh, IDLE_MS).unref();
  }
}
