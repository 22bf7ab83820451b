// The doc writer is given a commit and no task, so it cannot see the request or the answer.
import type { Model } from "../../models/model.ts";
import type { Prompts } from "../prompts.ts";
import { listingAt, readListed } from "./base-files.ts";
import { copiedShare } from "./copied-share.ts";
import { selectedPaths } from "./selection.ts";

/** Without these caps the best prompt would be "copy the files". */
const MAX_DOCS_LENGTH = 12_000;
const MAX_COPIED_PERCENT = 30;
/** Added to every prompt, since a search that sees only numbers could not learn why it scored 0. */
const LIMITS = `Write at most ${MAX_DOCS_LENGTH} characters, of which at most ${MAX_COPIED_PERCENT}% are copied from the files.`;

/** Docs for the repository at `commit`, in two calls, or why there are none. A reason quotes nothing. */
export async function writeDocs(
  root: string,
  commit: string,
  model: Model,
  prompts: Prompts,
): Promise<{ docs: string } | { reason: string }> {
  const { system } = prompts;
  const listing = listingAt(root, commit);
  const tree = [...listing.keys()].join("\n");
  const selection = await model.ask({ system, prompt: filled(prompts.selection, { tree }) });
  const files = readListed(root, listing, selectedPaths(selection, listing.keys()));
  if (files.length === 0) return { reason: "the selection names no file of the repository" };

  const shown = files.map(({ path, text }) => `<file path=${JSON.stringify(path)}>\n${text}\n</file>`).join("\n\n");
  const prompt = `${filled(prompts.template, { doc_prompt: prompts.summary, files: shown })}\n\n${LIMITS}`;
  const docs = (await model.ask({ system, prompt })).trim().slice(0, MAX_DOCS_LENGTH);
  if (!docs) return { reason: "the docs are empty" };
  const sources = files.map(({ text }) => text);
  if (copiedShare(docs, sources) * 100 <= MAX_COPIED_PERCENT) return { docs };
  return { reason: `more than ${MAX_COPIED_PERCENT}% of the docs is copied from the files` };
}

/** In one pass, since a file may itself hold `{files}`. */
function filled(template: string, values: Record<string, string>): string {
  return template.replace(/\{(tree|doc_prompt|files)\}/g, (placeholder, name) => values[name] ?? placeholder);
}
