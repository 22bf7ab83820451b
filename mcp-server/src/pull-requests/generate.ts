import { mkdirSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { UserError } from "../repo/errors.ts";
import { git, PLAIN_DIFF, tryGit } from "../repo/git.ts";
import { type AgentOptions, confinedEnvironment, credentials, programOf, runAgent } from "./agent.ts";
import {
  copyPlainFiles,
  createArtifact,
  GENERATED,
  type PatchReading,
  PREPARED,
  readMetadata,
  writeInto,
} from "./artifact.ts";

/** What the agent made of a prepared pull request. */
export interface Generation {
  changed: boolean;
  skip?: string;
  /** How many faults a reader found in the patch, if one read it. */
  faults?: number;
}

/** Overrides every setting and attribute by which git would convert a file. */
const EXACT_BYTES = "* -text -filter -ident -working-tree-encoding !diff\n";

/** Lets the agent edit a copy of the prepared docs, and writes its patch and its log to `out`. */
export async function generatePatch(prepared: string, out: string, options: AgentOptions): Promise<Generation> {
  const { skip, verify = false } = readMetadata(prepared);
  const secrets = skip ? [] : credentials();
  createArtifact(out);
  const { patch, log, failure, reading } = skip
    ? { log: `Skipped: ${skip}\n` }
    : await editCopy(prepared, options, verify);
  const redacted = (text: string): string => secrets.reduce((rest, secret) => rest.replaceAll(secret, "***"), text);
  writeInto(out, GENERATED.log, redacted(log));
  if (failure) throw new UserError(`Claude Code ${failure}; see ${join(out, GENERATED.log)}`);
  if (secrets.some((secret) => patch?.includes(secret)))
    throw new UserError("the patch holds the model's credential, and was not written");
  writeInto(out, GENERATED.patch, patch ?? "");
  if (reading) writeInto(out, GENERATED.reading, redacted(`${JSON.stringify(reading, null, 2)}\n`));
  return { changed: Boolean(patch?.length), skip, faults: reading?.faults.length };
}

async function editCopy(
  prepared: string,
  options: AgentOptions,
  verify: boolean,
): Promise<{ patch?: Buffer; log: string; failure?: string; reading?: PatchReading }> {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), "docwitness-")));
  try {
    const [workspace, home] = [join(scratch, "workspace"), join(scratch, "home")];
    copyPlainFiles(prepared, workspace, PREPARED.code);
    mkdirSync(home);
    const patchSinceNow = watch(join(workspace, PREPARED.docs), join(scratch, "git"));
    const run = await runAgent(workspace, home, options);
    const patch = patchSinceNow();
    if (!verify || run.failure || patch.length === 0) return { ...run, patch };
    const { verifyPatch } = await import("./verify-patch.ts");
    const reader = { claude: programOf(options), model: options.model, environment: confinedEnvironment(home) };
    const reading = await verifyPatch(prepared, join(workspace, PREPARED.docs), join(scratch, "reading"), reader);
    return { ...run, patch, reading };
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** Records a folder in a git directory that is out of the agent's reach, and gives the way to its later diff. */
function watch(folder: string, store: string): () => Buffer {
  const inStore = `--git-dir=${store}`;
  mkdirSync(folder, { recursive: true });
  git(folder, [inStore, "init", "--quiet", "--template="]);
  writeInto(store, "info/attributes", EXACT_BYTES);
  const snapshot = (): string => {
    git(folder, [inStore, "add", "--all", "--force"]);
    return git(folder, [inStore, "write-tree"]).trim();
  };
  const before = snapshot();
  return () => {
    const diff = tryGit(folder, [inStore, "diff-tree", "-p", "--binary", ...PLAIN_DIFF, before, snapshot()]);
    if (!diff.ok) throw new UserError(`the patch could not be made: ${diff.error}`);
    return diff.output;
  };
}
