import { text } from "node:stream/consumers";
import { logFault } from "../hooks/debug-log.ts";
import { eventOfPayload } from "../hooks/event.ts";
import { runHook } from "../hooks/run-hook.ts";
import type { Cache } from "../repo/cache.ts";
import { findCheckout } from "../repo/checkout.ts";
import { cacheFor, openRepository, type Repository } from "../repo/repository.ts";

/** Answers the hook whose JSON is on stdin. */
export async function answerHook(folder: string): Promise<void> {
  const caches: Cache[] = [];
  const open = (directory: string, signal: AbortSignal): Promise<Repository> => {
    const checkout = findCheckout(directory);
    const cache = cacheFor(checkout);
    caches.push(cache);
    return openRepository(checkout, { cache, signal });
  };
  try {
    const answer = await runHook({ folder, open }, eventOfPayload(await text(process.stdin)));
    if (answer) process.stdout.write(`${answer}\n`);
    // After giving up too, so that the next hook gets further.
    for (const cache of caches) cache.save();
  } catch (error) {
    logFault(folder, "hook", error);
  }
}
