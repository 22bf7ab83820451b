import type { Removal } from "../../past/removals.ts";
import type { Past, Step } from "../../past/steps.ts";
import { isWithin } from "../../repo/paths.ts";
import type { Audit } from "../check.ts";

const DECLARED_TYPE = /(?<=\w\??: |\bextends |\btype \w+ = ).*/g;

/** Whether the commit that took a name out put a library in its place, so that the name may be the library's now. */
export function wasHandedToLibrary(removal: Removal, audit: Audit): boolean {
  if (!removal.commit || !removal.change.after || removal.replacement !== undefined) return false;
  return tookTheirType(removal, audit) || tookDependency(removal, audit);
}

/** An interface's fields went, and a line came that declares one with a type of a dependency. */
function tookTheirType(removal: Removal, { code, past }: Audit): boolean {
  const { symbols, change } = removal;
  const isOfClass = (owner = ""): boolean => code.named(owner).some(({ kind }) => kind === "class");
  if (!symbols.every(({ kind, owner }) => kind === "property" && !isOfClass(owner))) return false;
  const dependencies = code.packages().flatMap((each) => each.dependencies);
  const theirs = (code.sources.get(change.path)?.imports ?? []).filter(
    ({ from }) => dependencies.some((name) => isWithin(from, name)) && !code.linkerOf(change.path)?.owns(from),
  );
  const types = theirs.length > 0 ? (addedBy(removal, past).match(DECLARED_TYPE) ?? []).join("\n") : "";
  return theirs.some(({ local }) => local && hasName(types, local));
}

/** The commit added or updated a dependency, and used it in the same file. */
function tookDependency(removal: Removal, { code, past }: Audit): boolean {
  const { commit, change } = removal;
  const homes = code.packages().filter(({ folder }) => isWithin(change.path, folder));
  return homes.some(({ manifest, dependencies }) => {
    const edit = past.history?.lineageOf(manifest).find((each) => each.commit.id === commit?.id);
    if (!edit) return false;
    const [declared, used] = [addedBy(edit, past), addedBy(removal, past)];
    return dependencies.some(
      (name) => hasName(declared, name) && (hasName(used, name) || hasName(used, name.replaceAll("-", "_"))),
    );
  });
}

function addedBy(step: Step, past: Past): string {
  const { before, after } = past.sidesOf(step);
  const old = new Set(before.split("\n"));
  return after
    .split("\n")
    .filter((line) => !old.has(line))
    .join("\n");
}

function hasName(text: string, name: string): boolean {
  return new RegExp(`(?<![\\w-])${name.replace(/\W/g, "\\$&")}(?![\\w-])`).test(text);
}
