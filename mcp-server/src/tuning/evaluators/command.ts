import { once } from "node:events";
import type { Readable } from "node:stream";
import { splitCommand } from "../../models/command-line.ts";
import { causeOf, UserError } from "../../repo/errors.ts";
import type { Repository } from "../../repo/repository.ts";
import { startProgram } from "../../repo/start-program.ts";
import { loadJournal, saveJournal } from "../run-store.ts";
import type { Evaluator, Split } from "../search/held-out.ts";
import { digestOf } from "../search/random.ts";
import { readScores, writeRequest } from "./protocol.ts";

const MAX_OUTPUT_LENGTH = 2 ** 20;

/** Asks a command, one request at a time, since it bounds its own calls. An answer is kept, and is not asked for again. */
export function commandEvaluator(repo: Repository, command: string, run: string): Evaluator {
  const [program, ...args] = splitCommand(command);
  if (!program) throw new UserError("--evaluator: the command is empty");
  const journal = loadJournal(repo, run);
  const sizes = new Map<Split, number>();
  const answer: Evaluator = async (split, prompts) => {
    const request = writeRequest(split, prompts);
    const scores = journal.scores[digestOf(request)] ?? readScores(await outputOf(repo, program, args, request));
    const size = sizes.get(split) ?? scores.length;
    if (scores.length !== size)
      throw new UserError(`--evaluator: gave ${size} scores for the ${split} tasks, and then ${scores.length}`);
    sizes.set(split, size);
    journal.scores[digestOf(request)] = scores;
    saveJournal(repo, run, journal);
    return scores;
  };
  let last: Promise<number[]> = Promise.resolve([]);
  return (split, prompts) => {
    last = last.then(() => answer(split, prompts));
    return last;
  };
}

async function outputOf(
  { start, signal }: Repository,
  program: string,
  args: string[],
  input: string,
): Promise<string> {
  try {
    const child = startProgram(program, args, { cwd: start, signal });
    // It may exit before it reads; its exit code tells why.
    child.stdin.on("error", () => {}).end(input);
    const ended = Promise.all([textOf(child.stdout), textOf(child.stderr), once(child, "close")]);
    const [stdout, stderr, [code, killer]] = await ended.finally(() => child.kill());
    if (code === 0) return stdout;
    throw new Error(stderr.trim().split("\n").at(-1) || `exit ${code ?? killer}`);
  } catch (error) {
    throw new UserError(`the evaluator (${program}) failed: ${causeOf(error)}`);
  }
}

async function textOf(pipe: Readable): Promise<string> {
  let text = "";
  for await (const chunk of pipe.setEncoding("utf8")) {
    text += chunk;
    if (text.length > MAX_OUTPUT_LENGTH) throw new Error(`it printed more than ${MAX_OUTPUT_LENGTH} characters`);
  }
  return text;
}
