import { parseRecent } from "../code/excerpts.ts";
import { languageOf } from "../code/languages.ts";
import { codeChange } from "../passages/code-change.ts";
import type { CodeChange } from "../passages/model.ts";
import type { Past } from "../past/steps.ts";
import { dedent } from "../repo/lines.ts";
import { codeOf } from "./anchors.ts";
import { CodeFile } from "./code-file.ts";
import type { CodeFiles } from "./code-files.ts";
import type { Anchor } from "./model.ts";
import { likenessOf } from "./tokens.ts";

/** How far back a file's history is searched for the code that a verdict saw. */
const MAX_STEPS = 30;
const LEAST_LIKENESS = 0.25;

/** What became of the code of an anchor that no longer stands, with the commit that first changed it. */
export async function changeOf(past: Past, files: CodeFiles, anchor: Anchor): Promise<CodeChange> {
  const { name = anchor.file } = anchor;
  const homes = files.at(anchor.file)?.named(name).length ? [] : files.declaring(name);
  const today = homes.length === 1 ? homes[0] : files.at(anchor.file);
  const after = today ? codeIn(today, anchor) : "";
  const steps = past.editsOf(anchor.file).slice(0, MAX_STEPS);
  for (const step of steps) {
    const { before } = past.sidesOf(step);
    const facts = languageOf(anchor.file) && (await parseRecent(anchor.file, before));
    const old = new CodeFile(anchor.file, () => before, facts);
    if (!old.has(anchor)) continue;
    const origin = step.commit && { commit: step.commit.id, subject: step.commit.subject };
    return { ...codeChange(name, anchor.text ?? codeIn(old, anchor), after), ...origin };
  }
  return codeChange(name, anchor.text ?? "", after);
}

/** The declaration of an anchor's name, or the lines that are most like its text. */
function codeIn(file: CodeFile, { name, text = "" }: Anchor): string {
  if (name !== undefined) {
    return file
      .named(name)
      .map((symbol) => codeOf(file, symbol))
      .join("\n");
  }
  const [wanted, lines] = [text.split("\n"), file.codeLines().filter((line) => line.trim() !== "")];
  let best = { at: -1, likeness: LEAST_LIKENESS * wanted.length };
  for (const at of lines.keys()) {
    if (likenessOf(wanted[0] ?? "", lines[at] ?? "") === 0) continue;
    const likeness = wanted.reduce((sum, line, offset) => sum + likenessOf(line, lines[at + offset] ?? ""), 0);
    if (likeness > best.likeness) best = { at, likeness };
  }
  return best.at === -1 ? "" : dedent(lines.slice(best.at, best.at + wanted.length));
}
