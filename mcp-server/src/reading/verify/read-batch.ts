import type { Model } from "../../models/model.ts";
import type { PassageIndex } from "../../passages/passage-index.ts";
import type { Repository } from "../../repo/repository.ts";
import { listSome } from "../../repo/wording.ts";
import { type Recording, recordVerdicts } from "../../verdicts/record-verdicts.ts";
import type { ListedPassage } from "../model.ts";
import { instructions } from "./instructions.ts";
import { lookUp } from "./look-up.ts";
import { promptFor, type Question } from "./prompt.ts";
import { readReply } from "./reply.ts";

/** The first call, one with the code that was asked for, and one to mend what was refused. */
export const MAX_CALLS_FOR_BATCH = 3;

/** What the batches of one run share. */
export interface Reader {
  repo: Repository;
  index: PassageIndex;
  model: Model;
  callsLeft(): number;
  onRecorded(recording: Recording): void;
}

/** Has the model judge some passages, and records its verdicts after each call. What gets none stays unread, with a warning. */
export async function readBatch(reader: Reader, passages: readonly ListedPassage[]): Promise<void> {
  // With no call left to answer in, a model that asks for code would get nowhere, run after run.
  let mayAsk = reader.callsLeft() > 1;
  let questions = passages.map((passage): Question => ({ passage }));
  while (questions.length > 0) {
    questions = await askOnce(reader, questions, mayAsk);
    mayAsk = false;
  }
}

/** Gives the questions to ask again: each may come back once with more code, and once with a refusal. */
async function askOnce(reader: Reader, questions: readonly Question[], mayAsk: boolean): Promise<Question[]> {
  const { repo, index, model } = reader;
  const reply = await model.ask({ system: instructions(), prompt: promptFor(questions, mayAsk) });
  const codeById = new Map(questions.map(({ passage }) => [passage.id, passage.code]));
  const said = readReply(reply, [...codeById.keys()]);
  if (!said) {
    leaveUnread(repo, questions, "the model's reply had no verdicts as JSON");
    return [];
  }
  const sent = [...said.values()].flatMap((each) => ("verdict" in each ? each.verdict : []));
  const recording = await recordVerdicts(repo, sent, index, codeById);
  reader.onRecorded(recording);
  const again: Question[] = [];
  const unanswered: Question[] = [];
  for (const question of questions) {
    const own = said.get(question.passage.id);
    const reason = recording.refused.find(({ id }) => id === question.passage.id)?.reason;
    if (own && "verdict" in own) {
      if (reason === undefined) continue;
      if (question.refusal) leaveUnread(repo, [question], `the model's verdict was refused twice (${reason})`);
      else again.push({ ...question, refusal: { sent: own.verdict, reason } });
    } else if (own && mayAsk) again.push({ ...question, answers: own.needs.map((need) => lookUp(index, need)) });
    else unanswered.push(question);
  }
  if (unanswered.length > 0) leaveUnread(repo, unanswered, "the model gave no verdict");
  return again;
}

function leaveUnread(repo: Repository, questions: readonly Question[], why: string): void {
  repo.warn(`${listSome(questions.map(({ passage }) => `${passage.file}:${passage.line}`))}: left unread, as ${why}`);
}
