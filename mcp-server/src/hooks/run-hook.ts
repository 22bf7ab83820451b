import { realpathSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { setImmediate } from "node:timers/promises";
import { gitRootOf } from "../repo/checkout.ts";
import type { Repository } from "../repo/repository.ts";
import { afterEdit, isHarmless } from "./after-edit.ts";
import { quoted } from "./alert.ts";
import { atStop } from "./at-stop.ts";
import { Conversation } from "./conversation.ts";
import { logFault } from "./debug-log.ts";
import type { HookEvent } from "./event.ts";
import { noteEdit } from "./shared-edits.ts";
import { noteStart } from "./start.ts";
import { watchedCheckouts } from "./watched.ts";

const TIME_LIMIT_MS = 2000;
const BEFORE_WORK = ["SessionStart", "UserPromptSubmit", "PreToolUse"];

/** How the server or the command reaches a repository. */
export interface Door {
  /** Where it was started. */
  folder: string;
  /** Further folders that Claude may work in. */
  addedFolders?(): Promise<string[]>;
  open(folder: string, signal: AbortSignal): Promise<Repository>;
  /** A quick view of the repository after an edit to `file`, which may be out of date. */
  lastSeen?(file: string, signal: AbortSignal): Repository | undefined;
}

/** The JSON that answers a hook, if there is something to say. A fault or the time limit ends the search for it. */
export async function runHook(door: Door, event: HookEvent): Promise<string | undefined> {
  const limitMs = Number(process.env.DOCWITNESS_HOOK_LIMIT_MS) || TIME_LIMIT_MS;
  const controller = new AbortController();
  const timer = setTimeout(() => controller.abort(new Error(`gave up after ${limitMs} ms`)), limitMs);
  const { signal } = controller;
  const tooLate = new Promise<never>((_, reject) => signal.addEventListener("abort", () => reject(signal.reason)));
  const folder = resolve(door.folder, event.cwd ?? "");
  // One slow repository must not take the alerts of the others with it.
  const alerts: string[] = [];
  const gather = async (): Promise<void> => {
    for await (const alert of alertsFor(door, folder, event, signal)) if (alert) alerts.push(alert);
  };
  await Promise.race([gather(), tooLate]).catch((error) => logFault(folder, event.event, error));
  clearTimeout(timer);
  if (alerts.length === 0) return undefined;
  return JSON.stringify({ hookSpecificOutput: { hookEventName: event.event, additionalContext: alerts.join("\n\n") } });
}

async function* alertsFor(
  door: Door,
  folder: string,
  event: HookEvent,
  signal: AbortSignal,
): AsyncGenerator<string | undefined> {
  if (event.event === "PostToolUse" && event.file)
    yield answerEdit(door, folder, resolve(folder, event.file), event, signal);
  if (event.event !== "Stop" && !BEFORE_WORK.includes(event.event)) return;
  for (const { root, git } of watchedCheckouts(folder, door.folder, (await door.addedFolders?.()) ?? [])) {
    // Waiting for git blocks, so without a pause the time limit could not strike.
    await setImmediate(undefined, { signal });
    const conversation = new Conversation(git, event);
    const open = (): Promise<Repository> => door.open(root, signal);
    try {
      if (event.event !== "Stop") await beginTurn(conversation, open);
      else for await (const alert of endTurn(conversation, open, event)) yield placed(alert, root, folder);
    } catch (error) {
      logFault(root, event.event, error);
    }
  }
}

async function answerEdit(
  door: Door,
  folder: string,
  file: string,
  event: HookEvent,
  signal: AbortSignal,
): Promise<string | undefined> {
  const seen = door.lastSeen?.(realpathSync.native(file), signal);
  const isDone = seen?.git && (await isHarmless(seen, new Conversation(seen.git, event), file, event));
  const repo = isDone ? seen : await door.open(dirname(file), signal);
  if (!repo.git) return undefined;
  const conversation = new Conversation(repo.git, event);
  noteEdit(repo, conversation, file, event);
  return isDone ? undefined : placed(await afterEdit(repo, conversation, file, event), repo.root, folder);
}

async function beginTurn(conversation: Conversation, open: () => Promise<Repository>): Promise<void> {
  if (!conversation.isWorking()) conversation.beginTurn(noteStart(await open()));
}

async function* endTurn(
  conversation: Conversation,
  open: () => Promise<Repository>,
  { stopHookActive }: HookEvent,
): AsyncGenerator<string | undefined> {
  if (!conversation.isWorking()) return;
  // From here on the changes are the user's, even if this last look fails.
  conversation.endTurn();
  if (stopHookActive !== "true") yield* atStop(await open(), conversation);
}

/** An alert's paths start at its repository's root, which Claude must be told if it is working elsewhere. */
function placed(alert: string | undefined, root: string, cwd: string): string | undefined {
  return alert && gitRootOf(realpathSync.native(cwd)) !== root
    ? `${alert}\nThese paths are in ${quoted(root)}.`
    : alert;
}
