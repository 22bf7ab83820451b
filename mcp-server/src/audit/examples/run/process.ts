// The one place that runs a scanned repository's code.
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { startProgram } from "../../../repo/start-program.ts";
import type { RunEvent } from "./events.ts";

/** How long one process may take. */
export const TIME_LIMIT_SECONDS = 10;

/** Enough to find and start an interpreter. The rest may hold secrets, which a message would then show. */
const KEPT_VARIABLES = /^(?:PATH|PATHEXT|SYSTEMROOT|HOME|USERPROFILE|LANG|TE?MP|TMPDIR|PYENV_VERSION|VIRTUAL_ENV)$/i;

/** A script, which appends its events as lines of JSON to the file that its one argument names. */
export interface Program {
  command: string;
  name: string;
  source: string;
}

/** Runs a program in a folder of its own, which is then removed. Undefined if it never reported. */
export async function runProgram(program: Program, signal?: AbortSignal): Promise<RunEvent[] | undefined> {
  const folder = await mkdtemp(join(tmpdir(), "docwitness-example-"));
  try {
    const [script, report] = [join(folder, program.name), join(folder, ".events")];
    await writeFile(script, program.source);
    // A program that cannot be started leaves no report.
    const timedOut = await wait(program.command, [script, report], folder, signal).catch(() => false);
    signal?.throwIfAborted();
    const text = await readFile(report, "utf8").catch(() => undefined);
    if (text === undefined) return undefined;
    const events = text.split("\n").flatMap(eventIn);
    const last = events.at(-1);
    return timedOut && last ? [...events, { kind: "timeout", example: last.example, line: last.line }] : events;
  } finally {
    await rm(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** Resolves to whether the time ran out. */
async function wait(command: string, args: string[], cwd: string, signal?: AbortSignal): Promise<boolean> {
  const kept = Object.entries(process.env).filter(([name]) => KEPT_VARIABLES.test(name));
  const env = { ...Object.fromEntries(kept), NO_COLOR: "1", PYTHONUTF8: "1", PYTHONDONTWRITEBYTECODE: "1" };
  const child = startProgram(command, args, { cwd, env, stdio: "ignore", killSignal: "SIGKILL", signal });
  const timer = setTimeout(() => child.kill("SIGKILL"), TIME_LIMIT_SECONDS * 1000);
  // After an error it closes too.
  child.on("error", () => {});
  return new Promise((resolve) => {
    child.on("close", () => {
      clearTimeout(timer);
      resolve(child.killed);
    });
  });
}

/** The last line is cut short if the process was ended while writing it. */
function eventIn(line: string): RunEvent[] {
  try {
    return [JSON.parse(line)];
  } catch {
    return [];
  }
}
