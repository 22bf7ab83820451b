import { isOmission } from "../audit/finding.ts";
import type { Repository } from "../repo/repository.ts";
import { alertOf } from "./alert.ts";
import type { Conversation } from "./conversation.ts";
import { impactOfTurn } from "./start.ts";

const HEADLINE =
  "docwitness: changes made in this conversation still leave documentation wrong. Fix it, or tell the user why not.";

/** The alert for all that changed since the note of the start. */
export async function atStop(repo: Repository, conversation: Conversation): Promise<string | undefined> {
  if (repo.config.hooks?.stop === false) return undefined;
  const impact = await impactOfTurn(repo, conversation);
  if (!impact) return undefined;
  repo.signal?.throwIfAborted();
  // An omission is not worth another turn.
  const wrong = impact.findings.filter((finding) => !isOmission(finding));
  return alertOf(HEADLINE, conversation.takeUntold("stop", wrong), impact.changes);
}
