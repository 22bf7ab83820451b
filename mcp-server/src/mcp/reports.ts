import { envelope, type Operation } from "../operations/operation.ts";
import type { Pages } from "../repo/paged-list.ts";
import type { Repository } from "../repo/repository.ts";
import { type PageRequest, pageFrom, pageOf } from "./paging.ts";

/** One call of a tool. */
export interface Call {
  input: Record<string, unknown>;
  /** Equal for calls that mean the same folder. */
  place: string;
  page: PageRequest;
  open(): Promise<Repository>;
}

/** Each holds the facts of a whole repository. The batches of one list share it. */
const MAX_OPEN_LISTS = 4;

/** Returns the function that answers a tool's calls with one page of its report. */
export function reporterFor(
  operation: Operation,
  tool: NonNullable<Operation["tool"]>,
): (call: Call) => Promise<Record<string, unknown>> {
  const headerOf = (repo: Repository): object => ({ ...envelope(operation, repo), root: repo.root });
  const lists = new Map<string, { repo: Repository; pages: Pages }>();
  return async ({ input, place, page, open }) => {
    const key = JSON.stringify([place, input]);
    // A later page goes on in the list of the first, as long as the files that it shows are unchanged.
    const kept = page.offset ? lists.get(key) : undefined;
    if (kept && !kept.repo.signal?.aborted) {
      const { report, files } = await pageFrom(kept.pages, headerOf(kept.repo), tool.paged, page);
      if (files.every((file) => kept.repo.tree.isAsSeen(file))) return report;
    }

    const repo = await open();
    try {
      if (!tool.pages) {
        const result = await operation.run(repo, input);
        return pageOf({ ...headerOf(repo), ...(tool.view?.(result, input) ?? result) }, tool.paged, page);
      }
      const pages = await tool.pages(repo, input);
      lists.delete(key);
      lists.set(key, { repo, pages });
      for (const oldest of lists.keys()) if (lists.size > MAX_OPEN_LISTS) lists.delete(oldest);
      return (await pageFrom(pages, headerOf(repo), tool.paged, page)).report;
    } finally {
      setImmediate(() => repo.cache.save());
    }
  };
}
