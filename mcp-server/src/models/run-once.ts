import { mkdir, mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { causeOf } from "../repo/errors.ts";
import { startProgram } from "../repo/start-program.ts";
import { count } from "../repo/wording.ts";

/** One start of a model's program. */
export interface Invocation {
  /** The program and its arguments. */
  words: readonly string[];
  input: string;
  /** Written into its folder first, by path. */
  files?: Record<string, string>;
  /** In place of our own. */
  environment?: NodeJS.ProcessEnv;
  variables?: (folder: string) => NodeJS.ProcessEnv;
}

/** The reply, or why there is none and whether another try could help. */
export type Outcome = { reply: string } | { failure: string; isLasting?: boolean };

/** These would tell the program where the repository is. */
const DROPPED_VARIABLES = /^(?:GIT_\w+|PWD|OLDPWD|INIT_CWD|CLAUDE_PROJECT_DIR|GITHUB_WORKSPACE)$/i;
const MAX_OUTPUT_BYTES = 4_000_000;
const MAX_COMPLAINT_LENGTH = 300;

/** Runs the program, with no shell, in a folder of its own that is then removed. */
export async function runOnce(invocation: Invocation, seconds: number, signal?: AbortSignal): Promise<Outcome> {
  const folder = await mkdtemp(join(tmpdir(), "docwitness-model-"));
  try {
    for (const [name, text] of Object.entries(invocation.files ?? {})) {
      await mkdir(dirname(join(folder, name)), { recursive: true });
      await writeFile(join(folder, name), text, { mode: 0o600 });
    }
    return await wait(invocation, folder, seconds, signal).catch(notStarted);
  } finally {
    // On Windows a process that is still ending holds its folder, which must not cost the reply.
    await rm(folder, { recursive: true, force: true, maxRetries: 3 }).catch(() => {});
  }
}

async function wait(invocation: Invocation, cwd: string, seconds: number, signal?: AbortSignal): Promise<Outcome> {
  const [program = "", ...args] = invocation.words;
  const kept = Object.entries(invocation.environment ?? process.env).filter(([name]) => !DROPPED_VARIABLES.test(name));
  const env = { ...Object.fromEntries(kept), NO_COLOR: "1", ...invocation.variables?.(cwd) };
  const child = startProgram(program, args, { cwd, env, killSignal: "SIGKILL", signal });
  return new Promise((settle) => {
    const end = (outcome: Outcome): void => {
      clearTimeout(timer);
      child.kill("SIGKILL");
      // A process that it started may hold the pipes open.
      for (const pipe of child.stdio) pipe?.destroy();
      settle(outcome);
    };
    const timer = setTimeout(() => end({ failure: `gave no reply in ${count(seconds, "second")}` }), seconds * 1000);
    const output: Buffer[] = [];
    let size = 0;
    let complaint = "";
    child.stdout.on("data", (chunk: Buffer) => {
      output.push(chunk);
      size += chunk.length;
      if (size > MAX_OUTPUT_BYTES) end({ failure: `printed more than ${MAX_OUTPUT_BYTES} bytes` });
    });
    child.stderr.on("data", (chunk) => {
      complaint = `${complaint}${chunk}`.slice(-4000);
    });
    // It may exit before it reads; its exit code tells why.
    child.stdin.on("error", () => {}).end(invocation.input);
    child.on("error", (error) => end(notStarted(error)));
    child.on("close", (code, killer) => end(outcomeOf(code ?? killer, Buffer.concat(output).toString(), complaint)));
  });
}

function notStarted(error: unknown): Outcome {
  return { failure: `could not be started (${causeOf(error)})`, isLasting: true };
}

function outcomeOf(status: number | string | null, reply: string, complaint: string): Outcome {
  // Some programs report a refused login on stderr and still exit with 0.
  if (status === 0 && (reply.trim() || !complaint.trim())) return { reply };
  // Claude Code prints its errors on stdout.
  const lines = (complaint.trim() || reply.trim()).split(/\r?\n/);
  const cause = (lines.find((line) => /^\W*\w*error\b/i.test(line)) ?? lines.at(-1) ?? "").trim();
  const what = status === 0 ? "printed no reply" : `failed (exit ${status})`;
  return { failure: cause ? `${what}: ${cause.slice(0, MAX_COMPLAINT_LENGTH)}` : what };
}
