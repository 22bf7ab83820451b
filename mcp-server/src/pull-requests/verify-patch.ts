// A second model, with no tools, reads what the agent wrote. This job has no clone, so one is made of the artifact.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import type { ModelOptions } from "../models/open-model.ts";
import { verifyPassages } from "../reading/verify/verify-passages.ts";
import { Cache } from "../repo/cache.ts";
import { findCheckout } from "../repo/checkout.ts";
import { git } from "../repo/git.ts";
import { openRepository } from "../repo/repository.ts";
import { copyPlainFiles, type PatchReading, PREPARED } from "./artifact.ts";

/** With the agent's own limit, below that of the job. */
const TIMEOUT_MINUTES = 20;
const COMMITTER = ["-c", "user.name=docwitness", "-c", "user.email=docwitness@localhost"];

/** Verifies the passages that differ between the prepared docs and the `edited` ones. `folder` is a new one to work in. */
export async function verifyPatch(
  prepared: string,
  edited: string,
  folder: string,
  options: ModelOptions,
): Promise<PatchReading> {
  mkdirSync(folder);
  for (const part of [PREPARED.code, PREPARED.docs]) copyPlainFiles(join(prepared, part), folder);
  git(folder, [`--git-dir=${join(folder, ".git")}`, "init", "--quiet", "--template="]);
  git(folder, ["add", "--all", "--force"]);
  const before = git(folder, [...COMMITTER, "commit-tree", "-m", "Prepared", git(folder, ["write-tree"]).trim()]);
  git(folder, ["update-ref", "HEAD", before.trim()]);
  copyPlainFiles(edited, folder);
  const signal = AbortSignal.timeout(TIMEOUT_MINUTES * 60_000);
  const repo = await openRepository(findCheckout(folder), { cache: new Cache(), signal });
  try {
    const { faults, summary } = await verifyPassages(repo, { since: "HEAD" }, options);
    const { unread, outdated, wrong } = summary;
    return { faults, wrong, finished: unread + outdated === 0, warnings: [...new Set(repo.warnings)] };
  } catch (error) {
    if (!signal.aborted) throw error;
    return { faults: [], wrong: 0, finished: false, warnings: [`it did not finish in ${TIMEOUT_MINUTES} minutes`] };
  }
}
