import { join } from "node:path";
import type { Finding } from "../../audit/finding.ts";
import { type Checkout, findCheckout } from "../../repo/checkout.ts";
import { UserError } from "../../repo/errors.ts";
import { resolveCommit } from "../../repo/refs.ts";
import type { Repository } from "../../repo/repository.ts";
import { GENERATED, type Metadata, readMetadata } from "../artifact.ts";
import { connectGitHub } from "../github.ts";
import { judgePatch, type PatchReport, readPatch } from "../patch/check-patch.ts";
import { type Scratch, withScratch } from "../patch/scratch.ts";
import { tryPatch } from "../patch/try-patch.ts";
import { addedFindings } from "./added-findings.ts";
import { openBranch } from "./branch.ts";
import { type Delivery, deliver } from "./deliver.ts";
import { patchedTrees } from "./patched-trees.ts";
import { type Proposal, proposalFor } from "./proposal.ts";
import { readerHolds } from "./reader-holds.ts";

/** The two artifacts, and what to do with the patch. */
export interface PublishOptions {
  prepared: string;
  generated: string;
  docsDir?: string;
  titlePrefix?: string;
  autoMerge?: boolean;
  dryRun?: boolean;
}

/** What became of the patch. */
export interface Publication extends Omit<Delivery, "outcome"> {
  /** It is `refused` by the check, and `rejected` by the audit. */
  outcome: "unchanged" | "refused" | "rejected" | "dry-run" | Delivery["outcome"];
  patch?: PatchReport;
  /** The errors and warnings that the patch adds. */
  findings: Finding[];
  proposal?: Proposal;
}

/** Turns a generated patch into a pull request. `repo` is a full clone of the source; no work tree is changed. */
export async function publishPatch(
  repo: Repository,
  options: PublishOptions,
  env = process.env,
  secondMs?: number,
): Promise<Publication> {
  const metadata = readMetadata(options.prepared);
  if (metadata.skip) return { outcome: "unchanged", findings: [] };
  const bytes = readPatch(join(options.generated, GENERATED.patch));
  const docs = docsCheckout(repo, metadata, options.docsDir);
  const parent = metadata.docs.commit;
  const publish = async (scratch: Scratch): Promise<Publication> => {
    const trial = tryPatch(scratch, bytes);
    const judged = judgePatch(scratch, trial);
    if (!judged.allowed || !trial.tree)
      return { outcome: judged.allowed ? "unchanged" : "refused", patch: judged, findings: [] };
    const findings = await addedFindings(repo, patchedTrees(repo, docs.root, metadata, scratch, trial.changes));
    if (findings.some(rejectsPatch)) return { outcome: "rejected", patch: judged, findings };
    const warned = findings.map(({ file, line, message }) => ({ file, line, reason: message }));
    const holds = [...judged.holds, ...warned, ...readerHolds(metadata, options.generated)];
    const patch = { ...judged, holds, autoMergeable: holds.length === 0 };
    const proposal = proposalFor(metadata, patch, options.titlePrefix ?? "docs:");
    if (options.dryRun) return { outcome: "dry-run", patch, findings, proposal };
    const github = await connectGitHub(env, secondMs);
    const content = { tree: trial.tree, parent, message: `${proposal.title}\n\n${metadata.source.url}\n` };
    const branch = openBranch(scratch, docs.root, proposal.branch, content, env);
    const merging = { wanted: options.autoMerge, allowed: patch.autoMergeable, warn: repo.warn };
    return { ...(await deliver(github, metadata.docs, proposal, branch, merging)), patch, findings, proposal };
  };
  return withScratch(docs, publish, parent);
}

/** The audit only warns of a name that was written after its removal, trusting the author. A model has not earned that. */
function rejectsPatch({ severity, evidence }: Finding): boolean {
  return severity === "error" || evidence !== undefined;
}

function docsCheckout(repo: Repository, { source, docs }: Metadata, docsDir: string | undefined): Checkout {
  const isSame = docs.repository.toLowerCase() === source.repository.toLowerCase();
  if (!isSame && !docsDir) throw new UserError(`--docs-dir: needed, as the folder of a clone of ${docs.repository}`);
  const checkout = isSame || !docsDir ? repo : findCheckout(docsDir);
  resolveCommit(repo, source.commit);
  resolveCommit({ ...repo, git: undefined, ...checkout }, docs.commit);
  return checkout;
}
