import { UserError } from "../../repo/errors.ts";
import type { Metadata } from "../artifact.ts";
import type { GitHub } from "../github.ts";
import { mergeWhenReady, stopAutoMerge } from "./auto-merge.ts";
import type { Branch } from "./branch.ts";
import type { Proposal } from "./proposal.ts";
import { findPull, type Pull, savePull } from "./pull.ts";

/** What was done on GitHub. */
export interface Delivery {
  /** `kept`: someone has added to the branch, so it is left alone. */
  outcome: "kept" | "opened" | "updated";
  pull?: { number: number; url: string };
  /** Only where it was asked for. `held`: the patch needs a review. `failed`: a warning says why. */
  autoMerge?: "enabled" | "merged" | "held" | "failed";
}

/** Whether the pull request is to be merged unread. */
export interface Merging {
  wanted?: boolean;
  allowed: boolean;
  warn(message: string): void;
}

/** Pushes the branch, and opens or updates its pull request. */
export async function deliver(
  github: GitHub,
  docs: Metadata["docs"],
  proposal: Proposal,
  branch: Branch,
  { wanted, allowed, warn }: Merging,
): Promise<Delivery> {
  const earlier = await findPull(github, docs, proposal.branch);
  if (branch.state === "edited") return { outcome: "kept", pull: earlier && linkTo(earlier) };
  // Before the push, or new text would be merged on the strength of the old.
  if (earlier && branch.state !== "current" && !(wanted && allowed)) await stopAutoMerge(github, earlier);
  const commit = branch.push();
  const pull = await savePull(github, docs, proposal, earlier);
  const delivery: Delivery = { outcome: earlier ? "updated" : "opened", pull: linkTo(pull) };
  if (!wanted) return delivery;
  if (!allowed) return { ...delivery, autoMerge: "held" };
  try {
    return { ...delivery, autoMerge: await mergeWhenReady(github, docs, pull, commit) };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    warn(`the pull request is not merged: ${error.message}`);
    return { ...delivery, autoMerge: "failed" };
  }
}

function linkTo({ number, html_url }: Pull): Delivery["pull"] {
  return { number, url: html_url };
}
