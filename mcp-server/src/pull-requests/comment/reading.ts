// The part of the check that calls a model. Nothing that goes wrong here may take the rest of the check with it.
import type { Finding } from "../../audit/finding.ts";
import { type ModelFlags, modelOptionsOf } from "../../models/model-flags.ts";
import type { Verification } from "../../reading/verify/verify-passages.ts";
import { UserError } from "../../repo/errors.ts";
import type { Repository } from "../../repo/repository.ts";

/** How far a model got with the passages that a pull request wrote, or whose code it changed. */
export interface ChangeReading extends Pick<Verification, "read" | "calls" | "end"> {
  left: number;
}

/** The model's program has no use for what may write to GitHub. */
const RUNNER_TOKEN = /^(?:GITHUB_TOKEN|ACTIONS_\w+)$/i;

/** Runs `verify` on the change since `base`. */
export async function readChange(
  repo: Repository,
  base: string,
  flags: ModelFlags,
): Promise<{ faults: Finding[]; reading: ChangeReading }> {
  const { verifyPassages } = await import("../../reading/verify/verify-passages.ts");
  const environment = Object.fromEntries(Object.entries(process.env).filter(([name]) => !RUNNER_TOKEN.test(name)));
  try {
    const options = { ...modelOptionsOf(flags), environment };
    const { faults, summary, read, calls, end } = await verifyPassages(repo, { since: base }, options);
    return { faults, reading: { read, left: summary.unread + summary.outdated, calls, end } };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    repo.warn(`no passage was read: ${error.message}`);
    return { faults: [], reading: { read: 0, left: 0, calls: 0, end: "failure" } };
  }
}
