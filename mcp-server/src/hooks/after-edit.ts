import { isHandWritten } from "../code/sources.ts";
import { deltaOf } from "../impact/delta.ts";
import { impactOf } from "../impact/impact.ts";
import { impactOfUncommitted } from "../impact/merges.ts";
import type { Impact, NewFinding } from "../impact/model.ts";
import { once } from "../repo/collections.ts";
import { overlayTree } from "../repo/overlay-tree.ts";
import type { Repository } from "../repo/repository.ts";
import { listedPath } from "../repo/user-path.ts";
import { alertOf } from "./alert.ts";
import type { Conversation } from "./conversation.ts";
import { type HookEvent, originalOf } from "./event.ts";
import { deltaOfTurn, noteStart, startTree } from "./start.ts";

const HEADLINE = "docwitness: this edit left documentation wrong. Fix it as part of this change.";

/** The alert for one edit of `file`, if it made a doc line wrong. */
export async function afterEdit(
  repo: Repository,
  conversation: Conversation,
  file: string,
  event: HookEvent,
): Promise<string | undefined> {
  const path = listedPath(repo, file);
  if (path === undefined || !repo.tree.has(path)) return undefined;
  const original = originalOf(event);
  if (!conversation.isWorking() && original !== undefined && repo.config.hooks?.stop !== false)
    conversation.beginTurn(noteStart(repo, new Map([[path, original]])));
  if (isUnchecked(repo, path)) return undefined;

  const atStart = once((): string | null | undefined => {
    const start = conversation.start();
    const tree = start && startTree(repo, start);
    return tree && (tree.has(path) ? tree.read(path) : null);
  });
  // The edit before this one may have left a file that does not parse.
  const impact = (await impactSince(repo, path, original)) ?? (await impactSince(repo, path, atStart()));
  if (!impact) return undefined;
  // What this edit removed may have got its successor in an earlier one.
  const mayBeRename = impact.findings.length > 0 && impact.changes.some(({ kind }) => kind === "removed");
  const whole = mayBeRename && atStart() !== original ? await impactSince(repo, path, atStart()) : undefined;
  // A rename of what is re-exported is complete only with the edit of the second file.
  const heirs = reexportedBy(impact, path);
  const turn = heirs.length > 0 ? await deltaOfTurn(repo, conversation) : undefined;
  const ofTurn = turn && (await impactOfUncommitted(turn));
  const completed = (ofTurn?.findings ?? []).filter(({ replacement }) => heirs.some((heir) => heir === replacement));
  repo.signal?.throwIfAborted();
  const findings = impact.findings.map((finding) => withReplacement(finding, whole));
  const untold = conversation.takeUntold("post-edit", [...findings, ...completed]);
  return alertOf(HEADLINE, untold, [...impact.changes, ...(ofTurn?.changes ?? [])]);
}

/** Whether `afterEdit` would have nothing to say or to note. It keeps no notes, so `repo` may be out of date. */
export async function isHarmless(
  repo: Repository,
  conversation: Conversation,
  file: string,
  event: HookEvent,
): Promise<boolean> {
  const path = listedPath(repo, file);
  if (path === undefined || (!conversation.isWorking() && repo.config.hooks?.stop !== false)) return false;
  if (isUnchecked(repo, path)) return true;
  const impact = await impactSince(repo, path, originalOf(event));
  return impact?.findings.length === 0 && reexportedBy(impact, path).length === 0 && !repo.tree.outdated;
}

/** The names from other files that an edit of this one made public. */
function reexportedBy({ changes }: Impact, path: string): string[] {
  return changes.filter(({ kind, file }) => kind === "added" && file !== path).map(({ name }) => name);
}

function isUnchecked({ config }: Repository, path: string): boolean {
  return config.hooks?.["post-edit"] === false || !isHandWritten(path);
}

/** Undefined if there is no such text, or if either it or the file does not parse. */
async function impactSince(
  repo: Repository,
  path: string,
  text: string | null | undefined,
): Promise<Impact | undefined> {
  if (text === undefined) return undefined;
  const delta = await deltaOf(repo, overlayTree(repo.tree, new Map([[path, text]])), repo.tree, [path]);
  return delta.unreadable.has(path) ? undefined : impactOf(delta);
}

function withReplacement(finding: NewFinding, whole: Impact | undefined): NewFinding {
  const isSame = ({ file, line, column }: NewFinding): boolean =>
    file === finding.file && line === finding.line && column === finding.column;
  return whole?.findings.find((other) => isSame(other) && other.replacement !== undefined) ?? finding;
}
