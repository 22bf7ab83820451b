// The one place that starts git. A scanned repository's configuration must not change the output or run a program.
import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { causeOf, UserError } from "./errors.ts";

const PINNED_SETTINGS = [
  // Up to git 2.35.1, `false` would name a program.
  "core.fsmonitor=",
  "core.quotepath=false",
  "core.hooksPath=/dev/null",
  // History is read in order, so a larger cache only costs memory, and the time to fetch that from the system.
  "core.deltaBaseCacheLimit=24m",
  "color.ui=false",
  "diff.noprefix=false",
  "diff.mnemonicPrefix=false",
  "diff.relative=false",
  "diff.orderFile=/dev/null",
  "diff.algorithm=myers",
  "diff.interHunkContext=0",
  "diff.renameLimit=2000",
  "diff.submodule=short",
  "log.showSignature=false",
  "log.showRoot=true",
  "log.follow=false",
  "i18n.logOutputEncoding=UTF-8",
];

/** Flags that every `git log` and `git diff` needs, since no setting turns these programs off. */
export const PLAIN_DIFF = ["--no-ext-diff", "--no-textconv", "--no-color"];

/** Set by git for its hooks, or by the user; each would point git at other files or change its output. */
const DROPPED_VARIABLES = /^GIT_(?:DIR|WORK_TREE|COMMON_DIR|PREFIX|EXTERNAL_DIFF|DIFF_OPTS|\w+_PATHSPECS)$/;

function argumentsFor(root: string, args: readonly string[]): string[] {
  const settings = PINNED_SETTINGS.flatMap((setting) => ["-c", setting]);
  return ["-C", root, `--work-tree=${root}`, "--no-pager", "--no-replace-objects", ...settings, ...args];
}

function processOptions(): { cwd: string; env: NodeJS.ProcessEnv; windowsHide: true } {
  const kept = Object.entries(process.env).filter(([name]) => !DROPPED_VARIABLES.test(name));
  // With no protocol allowed, a partial clone cannot fetch, even with a git too old for GIT_NO_LAZY_FETCH.
  const offline = { GIT_ALLOW_PROTOCOL: "none", GIT_NO_LAZY_FETCH: "1", GIT_TERMINAL_PROMPT: "0" };
  // Like replace refs, grafts rewrite history unseen by the cache. No flag turns them off, so git is sent to no file.
  const asCommitted = { GIT_GRAFT_FILE: ".git/no-grafts" };
  const env = { ...Object.fromEntries(kept), ...offline, ...asCommitted, GIT_OPTIONAL_LOCKS: "0", LC_ALL: "C" };
  // Windows looks for a program in the working folder first, so that must not be the scanned one. Nor can it be Node's
  // own, which an upgrade may remove under a running server.
  return { cwd: process.env.SystemRoot ?? "/", env, windowsHide: true };
}

/** What a finished git command left behind. `error` is the first line of its complaint. */
export interface GitResult {
  ok: boolean;
  output: Buffer;
  error: string;
}

/** Runs git to its end, with `variables` added to its environment. Its failure is a result; only one that cannot start throws. */
export function tryGit(
  root: string,
  args: readonly string[],
  input?: string | Buffer,
  variables: NodeJS.ProcessEnv = {},
): GitResult {
  const { env, ...rest } = processOptions();
  const options = { ...rest, env: { ...env, ...variables }, input, maxBuffer: Number.POSITIVE_INFINITY };
  const run = spawnSync("git", argumentsFor(root, args), options);
  if (run.error && !run.stdout)
    throw new UserError(`git could not be started (${causeOf(run.error)}); install it, and put it on the PATH`);
  return { ok: run.status === 0, output: run.stdout, error: causeOf(run.stderr) };
}

/** Runs git and returns its output; failure is a `UserError`. */
export function git(root: string, args: readonly string[], input?: string): string {
  const result = tryGit(root, args, input);
  if (!result.ok) throw new UserError(`git ${args[0]} failed in ${root}: ${result.error}`);
  return result.output.toString();
}

/** Asks git a small question without blocking, with the same settings and environment; failure is a `UserError`. */
export async function queryGit(root: string, args: readonly string[], signal?: AbortSignal): Promise<string> {
  const { simpleGit } = await import("simple-git");
  const { cwd, env } = processOptions();
  const client = simpleGit({
    baseDir: cwd,
    abort: signal,
    // It must be told of each setting, variable and path, even of those that only turn a program off.
    allowConfig: PINNED_SETTINGS.map((setting) => setting.replace(/=.*/, "")),
    allowEnvironment: Object.keys(env),
    unsafe: { allowUnsafeConfigPaths: true, allowUnsafeConfigEnvCount: true },
    // Left alone, it takes a silent failure for success.
    errors: (error, { exitCode }) => error ?? (exitCode === 0 ? undefined : new Error(`exit code ${exitCode}`)),
  });
  try {
    return await client.env(env).raw(argumentsFor(root, args));
  } catch (error) {
    signal?.throwIfAborted();
    throw new UserError(`git ${args[0]} failed in ${root}: ${causeOf(error)}`);
  }
}

/** Streams git's output in chunks, for output too large to hold. */
export async function* streamGit(
  root: string,
  args: readonly string[],
  options: { input?: string; signal?: AbortSignal } = {},
): AsyncGenerator<Buffer> {
  const child = spawn("git", argumentsFor(root, args), processOptions());
  const failure = failureOf(child);
  // Git may stop reading early; its exit code tells whether that was a fault.
  child.stdin.on("error", () => {}).end(options.input);
  try {
    for await (const chunk of child.stdout) {
      options.signal?.throwIfAborted();
      yield chunk;
    }
    const cause = await failure;
    if (cause !== undefined) throw new UserError(`git ${args[0]} failed in ${root}: ${cause}`);
  } finally {
    child.kill();
  }
}

function failureOf(child: ChildProcess): Promise<string | undefined> {
  let complaint = "";
  child.stderr?.on("data", (chunk) => {
    complaint = `${complaint}${chunk}`.slice(-2000);
  });
  return new Promise((resolve) => {
    child.on("error", (error) => resolve(causeOf(error)));
    child.on("close", (code) => resolve(code === 0 ? undefined : complaint.trim().split("\n").at(-1)));
  });
}
