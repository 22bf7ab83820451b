import { isOmission } from "../audit/finding.ts";
import { impactOfUncommitted } from "../impact/merges.ts";
import { outdatedVerdicts } from "../impact/outdated-passages.ts";
import { spans } from "../passages/model.ts";
import { digestOf } from "../passages/words.ts";
import type { Repository } from "../repo/repository.ts";
import { alertOf, outdatedAlertOf } from "./alert.ts";
import type { Conversation } from "./conversation.ts";
import { deltaOfTurn } from "./start.ts";

const WRONG =
  "docwitness: changes made in this conversation still leave documentation wrong. Fix it, or tell the user why not.";
const OUTDATED =
  "docwitness: these passages were verified against code that this conversation has changed. Read each against the new " +
  "code, and mend it if it is now wrong. Then record its verdict, with the tools get_passages and record_verdicts.";

/** The alerts for all that changed since the note of the start. A fault in the search for one leaves those before it. */
export async function* atStop(repo: Repository, conversation: Conversation): AsyncGenerator<string | undefined> {
  const delta = repo.config.hooks?.stop === false ? undefined : await deltaOfTurn(repo, conversation);
  if (!delta) return;
  const impact = await impactOfUncommitted(delta);
  repo.signal?.throwIfAborted();
  // An omission is not worth another turn.
  const wrong = impact.findings.filter((finding) => !isOmission(finding));
  yield alertOf(WRONG, conversation.takeUntold("stop", wrong), impact.changes);

  // A passage with a line that is known to be wrong will be rewritten anyway.
  const outdated = (await outdatedVerdicts(delta)).filter(
    ({ passage }) => !wrong.some(({ file, line }) => file === passage.file && spans(passage, line)),
  );
  repo.signal?.throwIfAborted();
  const untold = conversation.takeNew(outdated, ({ passage, lost }) => digestOf(JSON.stringify([passage.id, lost])));
  yield outdatedAlertOf(
    OUTDATED,
    untold.map(({ passage }) => passage),
  );
}
