// Cross-references with no qualifier. A doc tool looks for one in many scopes, so only a name that is in none is wrong.

import { likeliestMember } from "../../code/near-miss.ts";
import { isCompound } from "../../docs/references.ts";
import type { Audit, Page } from "../check.ts";
import type { Problem } from "../finding.ts";
import { asidesIn } from "../mentions/asides.ts";
import { mayBeBuiltIn } from "./built-ins.ts";
import type { Reference } from "./cross-references.ts";

const UPPER_CASE = /^[A-Z].*[a-z]/;

/** The problem with a link to a name that is nowhere in the code, unless it may be another project's. */
export function ofLoneLink(reference: Reference, page: Page, { code }: Audit): Problem | undefined {
  const { text: name, line, column, linkedIn, role } = reference;
  if (!linkedIn || !isCompound(name) || role === "mod" || mayBeBuiltIn(name, linkedIn)) return undefined;
  if (!code.linkers().has(linkedIn) || mayBeInherited(reference, page, code)) return undefined;
  if (reference.scope && !code.linkers().get(linkedIn)?.owns(reference.scope)) return undefined;
  if (isDependency(name, code)) return undefined;
  if (page.source) {
    const text = code.tree.read(page.file) ?? "";
    // No doc tool reads a note among the code, where brackets make a tag to search for.
    if (linkedIn === "rust" && asidesIn(page, text)(line)) return undefined;
    // Rustdoc takes a link's definition from anywhere in an item's docs, and brackets alone also mark placeholders.
    if (text.includes(`[\`${name}\`]:`) || text.includes(`[${name}]:`)) return undefined;
    if (linkedIn === "rust" && !text.includes(`\`${name}`) && !UPPER_CASE.test(name)) return undefined;
    if (linkedIn === "go" && !UPPER_CASE.test(name)) return undefined;
    if (page.source.facts.imports.some(({ from, local }) => !local && !code.resolve(from, page.file)?.module))
      return undefined;
  }
  const nearby = page.source?.facts.symbols.map((symbol) => symbol.name) ?? [];
  const visible = [...code.publicApi().keys()].map((symbol) => symbol.name);
  const replacement = likeliestMember(name, nearby) ?? likeliestMember(name, visible);
  const message = `The reference to \`${name}\` resolves to nothing.`;
  return { severity: "warning", file: page.file, line, column, text: name, message, replacement };
}

/** Code spells the crate `tower-http` with an underscore. */
function isDependency(name: string, code: Audit["code"]): boolean {
  const names = code.packages().flatMap((each) => [each.name, ...each.dependencies]);
  return names.some((each) => each.replaceAll("-", "_") === name);
}

/** In a class, Sphinx and JSDoc also find the members that come from a base in another project. */
function mayBeInherited({ about, linkedIn }: Reference, { file }: Page, code: Audit["code"]): boolean {
  if (about === undefined || linkedIn === "rust" || linkedIn === "go") return false;
  const holders = code.resolve(about.split(".")[0] ?? "", file)?.symbols ?? [];
  return holders.some((holder) => code.membersOf(holder).open);
}
