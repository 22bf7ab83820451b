// Two conversations may work in one work tree. Each notes its edits, so that the other's last look can leave them out.
import { applyPatch, createPatch } from "diff";
import { languageOf } from "../code/languages.ts";
import { isDoc } from "../repo/file-roles.ts";
import type { Repository } from "../repo/repository.ts";
import type { Tree } from "../repo/tree.ts";
import { listedPath } from "../repo/user-path.ts";
import type { Conversation } from "./conversation.ts";
import { type HookEvent, originalOf } from "./event.ts";

/** A longer diff takes too long for a hook to work out. */
const MAX_CHANGED_LINES = 400;
/** The other conversation may have changed a line near the edit. */
const FUZZ = 2;

/** Notes an edit, with its patch where that can be had. */
export function noteEdit(repo: Repository, conversation: Conversation, file: string, event: HookEvent): void {
  const path = listedPath(repo, file);
  if (path === undefined || !repo.tree.has(path) || repo.config.hooks?.stop === false) return;
  // Any other file may be one that git ignores, and hold secrets.
  const [old, now] = isDoc(path) || languageOf(path) ? [originalOf(event), repo.tree.read(path)] : [];
  const isKnown = old !== undefined && now !== undefined;
  const options = { context: FUZZ, maxEditLength: MAX_CHANGED_LINES };
  conversation.noteEdit(path, isKnown ? createPatch("", old ?? "", now, "", "", options) : undefined);
}

/** For each of these files that other conversations have edited since a time, its text with their edits alone. */
export function textsWithOthersEdits(
  { tree }: Repository,
  conversation: Conversation,
  start: Tree,
  paths: readonly string[],
  since: number,
): Map<string, string> {
  const texts = new Map<string, string>();
  for (const path of paths) {
    const edits = conversation.editsSince(path, since);
    const others = edits.filter(({ own }) => !own);
    if (others.length === 0) continue;
    let text = start.has(path) ? start.read(path) : "";
    for (const { patch } of others) {
      const patched = text !== undefined && patch !== undefined && applyPatch(text, patch, { fuzzFactor: FUZZ });
      text = patched === false ? undefined : patched;
    }
    // Where the edits cannot be told apart, the file is theirs unless this conversation is known to have edited it too.
    text ??= others.length === edits.length ? tree.read(path) : undefined;
    if (text !== undefined) texts.set(path, text);
  }
  return texts;
}
