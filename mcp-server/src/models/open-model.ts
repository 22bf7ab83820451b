import { createHash } from "node:crypto";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { UserError } from "../repo/errors.ts";
import { count } from "../repo/wording.ts";
import type { Model, ModelRequest } from "./model.ts";
import { type ModelChoice, type Provider, providerFor } from "./providers.ts";
import { storedReply, storeReply } from "./replies.ts";
import { runOnce } from "./run-once.ts";

export type { Model };

/** Which model to call, and within what limits. */
export interface ModelOptions extends ModelChoice {
  /** Replies are stored below it. With none, they last as long as the model. */
  gitDirectory?: string;
  /** Retries count; stored replies do not. No cap by default. */
  maxCalls?: number;
  /** The count that the cap is held against. Give the same one to models that share a cap. */
  spent?: { calls: number };
  concurrency?: number;
  /** For each call; 300 by default. */
  timeoutSeconds?: number;
  /** Further tries of a call that failed; 2 by default. */
  retries?: number;
  /** The pause before the first retry, which then doubles; 1000 by default. */
  retryDelayMs?: number;
  /** The variables that the model's program starts with; ours by default. */
  environment?: NodeJS.ProcessEnv;
  signal?: AbortSignal;
}

/** How many calls run at once. */
export const DEFAULT_CONCURRENCY = 4;

/** The error of a call that `maxCalls` does not allow. */
export class CapReached extends UserError {}

const RESUME_HINT = "the same command resumes the run";

/** A model within limits. Once a call has failed for good, those under way finish and no other starts. */
export function openModel(options: ModelOptions): Model {
  return new LimitedModel(options);
}

class LimitedModel implements Model {
  calls = 0;
  private readonly options: ModelOptions;
  private readonly provider: Provider;
  private readonly folder: string | undefined;
  private readonly replies = new Map<string, Promise<string>>();
  private readonly waiting: (() => void)[] = [];
  private readonly spent: { calls: number };
  private freeSlots: number;
  private failure: unknown;

  constructor(options: ModelOptions) {
    this.options = options;
    this.provider = providerFor(options);
    this.folder = options.gitDirectory && join(options.gitDirectory, "docwitness-tune", "replies");
    this.spent = options.spent ?? { calls: 0 };
    this.freeSlots = options.concurrency ?? DEFAULT_CONCURRENCY;
  }

  ask(request: ModelRequest): Promise<string> {
    const content = [this.provider.identity, request.system, request.prompt, request.sample];
    const key = createHash("sha256").update(JSON.stringify(content)).digest("hex");
    const reply = this.replies.get(key) ?? this.replyTo(request, key);
    this.replies.set(key, reply);
    return reply;
  }

  private async replyTo(request: ModelRequest, key: string): Promise<string> {
    const stored = this.folder ? storedReply(this.folder, key) : undefined;
    if (stored !== undefined) return stored;
    if (this.freeSlots > 0) this.freeSlots--;
    else await new Promise<void>((proceed) => this.waiting.push(proceed));
    try {
      const reply = await this.callWithRetries(request);
      if (this.folder) storeReply(this.folder, key, reply);
      return reply;
    } catch (error) {
      this.failure ??= error;
      throw this.failure;
    } finally {
      const next = this.waiting.shift();
      if (next) next();
      else this.freeSlots++;
    }
  }

  private async callWithRetries(request: ModelRequest): Promise<string> {
    const { timeoutSeconds = 300, retries = 2, retryDelayMs = 1000, environment, signal } = this.options;
    for (let tries = 1; ; tries++) {
      this.countCall();
      const outcome = await runOnce({ ...this.provider.invocation(request), environment }, timeoutSeconds, signal);
      if ("reply" in outcome) return outcome.reply;
      signal?.throwIfAborted();
      const fault = `the model (${this.provider.name}) ${outcome.failure}`;
      if (outcome.isLasting) throw new UserError(`${fault}; install it, or choose another`);
      if (tries > retries || !this.hasCallsLeft())
        throw new UserError(`${fault}; stopped after ${count(tries, "try", "tries")}, and ${RESUME_HINT}`);
      await sleep(retryDelayMs * 2 ** (tries - 1), undefined, { signal });
    }
  }

  private hasCallsLeft(): boolean {
    return this.spent.calls < (this.options.maxCalls ?? Number.POSITIVE_INFINITY);
  }

  private countCall(): void {
    this.options.signal?.throwIfAborted();
    if (this.failure) throw this.failure;
    if (!this.hasCallsLeft())
      throw new CapReached(`reached the cap of ${count(this.spent.calls, "model call")}; ${RESUME_HINT}`);
    this.calls++;
    this.spent.calls++;
  }
}
