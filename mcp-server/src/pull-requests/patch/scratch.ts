import { copyFileSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { Checkout } from "../../repo/checkout.ts";
import { UserError } from "../../repo/errors.ts";
import { type GitResult, git, tryGit } from "../../repo/git.ts";

/** A new, empty git directory that can read a repository's objects. It has none of its settings, hooks or attributes. */
export interface Scratch {
  attempt(args: readonly string[], input?: string | Buffer, variables?: NodeJS.ProcessEnv): GitResult;
  /** Gives the output; failure is a `UserError`. */
  run(args: readonly string[], input?: string | Buffer, variables?: NodeJS.ProcessEnv): Buffer;
}

/** Lends a scratch directory whose index holds a commit, by default HEAD. The repository stays as it is. */
export async function withScratch<T>(
  checkout: Checkout,
  work: (scratch: Scratch) => T | Promise<T>,
  commit = checkout.git?.head,
): Promise<T> {
  if (!checkout.git) throw new UserError(`${checkout.root} is not a git repository, so no patch can be tried on it`);
  const folder = mkdtempSync(join(tmpdir(), "docwitness-patch-"));
  try {
    const scratch = createScratch(checkout.root, checkout.git.hashAlgorithm, folder);
    scratch.run(["read-tree", commit ?? "--empty"]);
    return await work(scratch);
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

function createScratch(root: string, hashAlgorithm: string, folder: string): Scratch {
  const directory = join(folder, ".git");
  const objects = join(directory, "objects");
  const own = { GIT_DIR: directory, GIT_INDEX_FILE: join(directory, "index"), GIT_OBJECT_DIRECTORY: objects };
  const attempt: Scratch["attempt"] = (args, input, variables) => tryGit(folder, args, input, { ...own, ...variables });
  const run: Scratch["run"] = (args, input, variables) => {
    const result = attempt(args, input, variables);
    if (!result.ok) throw new UserError(`git ${args[0]} failed for ${root}: ${result.error}`);
    return result.output;
  };
  const question = ["rev-parse", "--git-path", "objects", "--git-path", "shallow"];
  const [borrowed = "", shallow = ""] = git(root, question).split("\n");
  // Git 2.25 would refuse `--object-format`, but ignores the variable.
  run(["init", "--quiet", "--template="], undefined, { GIT_DEFAULT_HASH: hashAlgorithm });
  mkdirSync(join(objects, "info"), { recursive: true });
  writeFileSync(join(objects, "info", "alternates"), `${resolve(root, borrowed)}\n`);
  if (existsSync(resolve(root, shallow))) copyFileSync(resolve(root, shallow), join(directory, "shallow"));
  return { attempt, run };
}
