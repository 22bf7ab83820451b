// Tells a conversation's changes from those of others, by a note of the work tree before the first tool call.
import { changedBetween, type Delta, deltaOf } from "../impact/delta.ts";
import { tryGit } from "../repo/git.ts";
import { commitTree } from "../repo/git-tree.ts";
import { overlayTree } from "../repo/overlay-tree.ts";
import type { Repository } from "../repo/repository.ts";
import { holdsVerdicts } from "../repo/state-file.ts";
import type { Tree } from "../repo/tree.ts";
import type { Conversation, Start } from "./conversation.ts";
import { textsWithOthersEdits } from "./shared-edits.ts";

const MAX_KEPT_CHARACTERS = 8_000_000;
const MAX_MOVES = 200;
/** The reflog's words for a commit that was made here, as against one that was fetched or switched to. */
const OWN_COMMIT = /^(?:commit(?! \(merge\))|revert|.*\((?:pick|reword|squash|fixup|continue)\))/;

/** Notes what is uncommitted now. `earlier` has the texts of files that Claude has already edited. */
export function noteStart(repo: Repository, earlier: ReadonlyMap<string, string | null> = new Map()): Start {
  const head = repo.git?.head;
  const start: Start = { at: Date.now(), head, dirty: [...earlier], unkept: [] };
  let room = MAX_KEPT_CHARACTERS;
  for (const path of changedBetween(repo, commitTree(repo, head), repo.tree)) {
    if (earlier.has(path) || holdsVerdicts(path)) continue;
    const text = !repo.tree.has(path) ? null : room > 0 ? repo.tree.read(path) : undefined;
    if (text === undefined) start.unkept.push(path);
    else start.dirty.push([path, text]);
    room -= text?.length ?? 0;
  }
  return start;
}

/** The files as they were noted. Those that were not kept count as unchanged since. */
export function startTree(repo: Repository, { head, dirty, unkept }: Start): Tree {
  const texts = new Map(dirty);
  for (const path of unkept) texts.set(path, repo.tree.has(path) ? (repo.tree.read(path) ?? "") : null);
  return overlayTree(commitTree(repo, baseOf(repo, head)), texts);
}

/** All that changed since the note, committed or not, but for other conversations' edits; undefined if nothing did. */
export async function deltaOfTurn(repo: Repository, conversation: Conversation): Promise<Delta | undefined> {
  const start = conversation.start();
  if (!start) return undefined;
  const noted = startTree(repo, start);
  const unkept = new Set(start.unkept);
  const changed = changedBetween(repo, noted, repo.tree).filter((path) => !unkept.has(path) && !holdsVerdicts(path));
  const theirs = textsWithOthersEdits(repo, conversation, noted, changed, start.at ?? Date.now());
  const own = changed.filter((path) => !theirs.has(path) || theirs.get(path) !== repo.tree.read(path));
  if (own.length === 0) return undefined;
  return deltaOf(repo, overlayTree(noted, theirs), repo.tree, own);
}

/** The noted commit, unless a pull or a checkout has since brought in other people's work. */
function baseOf({ root, git }: Repository, noted: string | undefined): string | undefined {
  if (git?.head === noted) return noted;
  const log = tryGit(root, ["log", "--walk-reflogs", `--max-count=${MAX_MOVES}`, "--format=%H %gs", "HEAD", "--"]);
  const moves = [...log.output.toString().matchAll(/^([\da-f]+) (.*)$/gm)];
  const base = moves.find(
    ([, commit, action = ""], index) =>
      commit === noted || (!OWN_COMMIT.test(action) && commit !== moves[index + 1]?.[1]),
  );
  return base?.[1] ?? noted;
}
