import { findingBlocks } from "../../report/audit.ts";
import type { Block } from "../../report/blocks.ts";
import { patchBlocks } from "../patch/blocks.ts";
import type { Publication } from "./publish.ts";

const AUTO_MERGE = {
  enabled: "It will be merged once the branch's rules are met.",
  merged: "No check was pending or failing, and it is merged.",
  held: "It is left for a person to merge.",
  failed: "It could not be merged, and is left for a person.",
};

/** The report of `pr publish`. */
export function publishBlocks(publication: Publication): Block[] {
  const { outcome, patch, findings, autoMerge } = publication;
  const details = outcome === "rejected" ? findingBlocks(findings) : patch ? patchBlocks(patch) : [];
  const text = [summaryOf(publication), autoMerge && AUTO_MERGE[autoMerge]].filter(Boolean).join(" ");
  return [...(outcome === "unchanged" ? [] : details), { kind: "text", text }];
}

function summaryOf({ outcome, proposal, pull }: Publication): string {
  return {
    unchanged: "The docs need no change, so nothing is opened.",
    refused: "Nothing is pushed.",
    rejected: "The patch adds errors to the docs, so nothing is pushed.",
    "dry-run": `A real run would push \`${proposal?.branch}\` and open "${proposal?.title}".`,
    kept: `Someone has added to \`${proposal?.branch}\`, so it is left alone. Delete the branch to start again.`,
    opened: `Opened ${pull?.url}.`,
    updated: `Updated ${pull?.url}.`,
  }[outcome];
}
