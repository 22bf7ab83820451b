import { printable } from "../../repo/printable.ts";
import { toMarkdown } from "../../report/markdown.ts";
import type { Metadata } from "../artifact.ts";
import { objectionLine } from "../patch/blocks.ts";
import type { PatchReport } from "../patch/check-patch.ts";

/** The words of the docs pull request. */
export interface Proposal {
  branch: string;
  title: string;
  body: string;
}

const DOCS_BRANCH = /^docwitness\/[^/]+\/[^/]+\/pr-\d+$/;
const MAX_TITLE_LENGTH = 256;
/** Three such blocks, with fences as long as themselves, fit GitHub's limit of 65,536 characters. */
const MAX_BLOCK_LENGTH = 7000;

/**
 * A stranger's words stand only in code blocks, where they mention nobody and close no issue.
 * The title has none of them, since it becomes the subject of a commit.
 */
export function proposalFor(
  { source, mergedWith = [] }: Metadata,
  { files, holds }: PatchReport,
  prefix: string,
): Proposal {
  const reference = `${source.repository}#${source.number}`;
  const others = mergedWith.map(({ number }) => `${source.repository}#${number}`);
  const paragraphs = [
    `Updates the docs for [${reference}](${source.url}), merged as ${source.commit}:`,
    quoted([source.title]),
    ...(others.length > 0 ? [`It also covers ${others.join(", ")}, which the same push merged.`] : []),
    "A model wrote these changes. The audit finds no new error in them, but cannot judge prose.",
    quoted(files.map(({ file, change }) => `${change} ${file}`)),
    ...(holds.length > 0 ? ["Read these before merging:", quoted(holds.map(objectionLine))] : []),
  ];
  return {
    // A dot could make the name one that git refuses.
    branch: `docwitness/${source.repository.toLowerCase().replaceAll(".", "_")}/pr-${source.number}`,
    title: printable(`${prefix} update for ${reference}`.replace(/\s+/g, " ").trim()).slice(0, MAX_TITLE_LENGTH),
    body: `${paragraphs.join("\n\n")}\n`,
  };
}

/** Whether a branch is named as a proposal's is. */
export function isDocsBranch(name: string): boolean {
  return DOCS_BRANCH.test(name);
}

function quoted(lines: readonly string[]): string {
  const whole = lines.join("\n");
  const text = whole.length > MAX_BLOCK_LENGTH ? `${whole.slice(0, MAX_BLOCK_LENGTH)}\n(cut short)` : whole;
  return toMarkdown([{ kind: "code", language: "text", text }]).trimEnd();
}
