// The one place that starts a program which the user installed, other than git.
import {
  type ChildProcess,
  type ChildProcessWithoutNullStreams,
  type SpawnOptions,
  type SpawnOptionsWithoutStdio,
  spawn,
  spawnSync,
} from "node:child_process";
import { lstatSync } from "node:fs";
import { delimiter, isAbsolute, join, resolve } from "node:path";
import crossSpawn from "cross-spawn";

type InFolder<Options> = Options & { cwd: string };

/** In the order in which Windows tries them. */
const EXTENSIONS = [".com", ".exe", ".bat", ".cmd"];
const BATCH_FILE = /\.(?:bat|cmd)$/i;
const HAS_FOLDER = /[\\/]/;

/**
 * Like `spawn` with no shell, but on Windows it also starts a batch file, which is what npm makes of a command. There it
 * throws if the program is absent, or if a batch file is given a line end. cmd.exe refuses a command line of over 8,191
 * characters, so send a long text by standard input or a file.
 */
export function startProgram(
  program: string,
  args: readonly string[],
  options: InFolder<SpawnOptionsWithoutStdio>,
): ChildProcessWithoutNullStreams;
export function startProgram(program: string, args: readonly string[], options: InFolder<SpawnOptions>): ChildProcess;
export function startProgram(program: string, args: readonly string[], options: InFolder<SpawnOptions>): ChildProcess {
  if (process.platform !== "win32") return spawn(program, args, options);
  const file = findOnWindows(program, options.cwd);
  if (!file) throw new Error(`spawn ${program} ENOENT`);
  // npm's batch file starts a bare `node`, which cmd.exe would look for in the working folder first.
  const env = { ...(options.env ?? process.env), NoDefaultCurrentDirectoryInExePath: "1" };
  const hidden = { ...options, env, windowsHide: true };
  if (!BATCH_FILE.test(file)) return spawn(file, args, hidden);
  // Without it, cross-spawn starts a bare `cmd.exe`.
  process.env.comspec ||= systemProgram("cmd.exe");
  return killingItsChildren(crossSpawn(file, args, hidden));
}

/** Windows and cross-spawn both look for a bare name in the working folder first, which may be an untrusted repository. */
function findOnWindows(program: string, cwd: string): string | undefined {
  const hasExtension = EXTENSIONS.some((extension) => program.toLowerCase().endsWith(extension));
  const names = hasExtension ? [program] : EXTENSIONS.map((extension) => program + extension);
  const onPath = (process.env.PATH ?? "").replaceAll('"', "").split(delimiter).filter(isAbsolute);
  const folders = HAS_FOLDER.test(program) ? [cwd] : onPath;
  return folders.flatMap((folder) => names.map((name) => resolve(folder, name))).find(isFile);
}

function isFile(path: string): boolean {
  try {
    // A program from the Microsoft Store is a link that `stat` cannot follow.
    return !lstatSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** The child is cmd.exe, whose end would leave the real program running. An abort signal calls `kill` too. */
function killingItsChildren(child: ChildProcess): ChildProcess {
  const killAlone = child.kill.bind(child);
  child.kill = (signal) => {
    // Once it has ended, its id may be another process's.
    const isRunning = child.pid !== undefined && child.exitCode === null && child.signalCode === null;
    if (!isRunning || !killTree(String(child.pid))) return killAlone(signal);
    Object.assign(child, { killed: true });
    return true;
  };
  return child;
}

function killTree(id: string): boolean {
  return spawnSync(systemProgram("taskkill.exe"), ["/pid", id, "/t", "/f"], { windowsHide: true }).status === 0;
}

function systemProgram(name: string): string {
  return join(process.env.SystemRoot ?? "C:\\Windows", "System32", name);
}
