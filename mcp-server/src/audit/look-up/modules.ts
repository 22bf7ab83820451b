// Imports of a module that the project does not have.
import type { Linker, Package } from "../../code/language.ts";
import { likeliestMember } from "../../code/near-miss.ts";
import type { ImportClaim } from "../../docs/claim.ts";
import { lossIn } from "../../past/loss.ts";
import { departureOf } from "../../past/moved-paths.ts";
import type { Step } from "../../past/steps.ts";
import { folderOf, isWithin, joinPath, nameOf, stemOf } from "../../repo/paths.ts";
import { pathsWithin } from "../../repo/paths-within.ts";
import type { Audit } from "../check.ts";
import { isStringInCode } from "./strings.ts";

/** What is known of a module that is not there. `replacement` is a whole specifier. */
export interface LostModule {
  /** The step that took it away. */
  step?: Step;
  replacement?: string;
  /** The look-up was complete. */
  proven: boolean;
}

/** A specifier, split at the package that it names. `path` is where it would lie in the repository. */
interface Target {
  specifier: string;
  owner: Package;
  subpath: string;
  path: string;
}

const OTHER_MAJOR_VERSION = /^\/v\d+(?:\/|$)/;
/** Style sheets, data and templates come from a build, and `<name>` or `*` stands for any module. */
const NOT_A_MODULE = /\.(?![cm]?[jt]sx?$)\w+$|[<>{}*[\]$…]|\.\.\./;
const SUBPATH_KEY = /"\.(\/[^"]+)"\s*:/g;
const GENERATED_PYTHON = /^_|_pb2(?:_grpc)?$|^version$/;
const PYTHON_SUFFIX = /(?:\/__init__)?\.py$/;

/** Judges an import that is aimed at the project and reaches nothing. Undefined if it may be there all the same. */
export async function lostModule(claim: ImportClaim, linker: Linker, audit: Audit): Promise<LostModule | undefined> {
  if (claim.language === "python") return lostPython(claim.from, linker, audit);
  const owner = linker.packages
    .filter(({ name }) => isWithin(claim.from, name))
    .sort((a, b) => b.name.length - a.name.length)[0];
  const subpath = claim.from.slice(owner?.name.length);
  const path = owner && joinPath(owner.folder, subpath);
  if (!owner || !path || !subpath || NOT_A_MODULE.test(subpath)) return undefined;
  const target = { specifier: claim.from, owner, subpath, path };
  return claim.language === "go" ? lostGo(target, linker, audit) : lostJavaScript(target, audit);
}

function lostGo({ specifier, owner, subpath, path }: Target, linker: Linker, audit: Audit): LostModule | undefined {
  const { tree, past, code } = audit;
  if (OTHER_MAJOR_VERSION.test(subpath) || pathsWithin(tree.paths, path).length > 0) return undefined;
  const required = linker.packages.flatMap(({ dependencies }) => dependencies);
  if (required.some((each) => each.startsWith(`${owner.name}/`) && isWithin(specifier, each))) return undefined;
  const specifierOf = (folder: string): string => joinPath(owner.name, folder.slice(owner.folder.length)) ?? "";
  const known = pathsWithin(tree.paths, owner.folder)
    .filter((file) => code.sources.has(file))
    .map(folderOf);
  const step = departureOf(past, path);
  const meant = step?.movedTo ?? likeliestMember(path, known);
  const replacement = meant !== undefined && linker.moduleFor(specifierOf(meant)) ? specifierOf(meant) : undefined;
  return { step, replacement, proven: false };
}

async function lostJavaScript(
  { specifier, owner, subpath, path }: Target,
  audit: Audit,
): Promise<LostModule | undefined> {
  const { tree, past, code } = audit;
  const listed = Array.from((tree.read(owner.manifest) ?? "").matchAll(SUBPATH_KEY), ([, each = ""]) => each);
  const covers = (key: string): boolean =>
    key === subpath || (key.includes("*") && subpath.startsWith(key.split("*")[0] ?? ""));
  // A bundler or a plugin serves modules that are no file, and then has their names in strings.
  if (listed.some(covers) || isStringInCode(specifier, code)) return undefined;
  const departure =
    pathsWithin(tree.paths, path).length > 0 ? undefined : (departureOf(past, path) ?? departureOf(past, `${path}.js`));
  if (listed.length === 0) {
    // With no list of subpaths, a build may put any source anywhere in the package.
    const mayBeBuilt = [...code.sources.keys()].some((file) => file.split("/").map(stemOf).includes(stemOf(subpath)));
    return departure && !mayBeBuilt ? { step: departure, proven: false } : undefined;
  }
  const key = `".${subpath}"`;
  const step = await lossIn(past, owner.manifest, { key, needle: key, isIn: () => true });
  const meant = likeliestMember(
    subpath,
    listed.filter((each) => !each.includes("*")),
  );
  return { step: step ?? departure, replacement: meant && owner.name + meant, proven: true };
}

function lostPython(specifier: string, linker: Linker, { tree, past }: Audit): LostModule | undefined {
  const parts = specifier.split(".");
  const index = parts.findIndex((_, at) => !linker.moduleFor(parts.slice(0, at + 1).join(".")));
  const [prefix, name = ""] = [parts.slice(0, index).join("."), parts[index]];
  const parent = index > 0 ? linker.moduleFor(prefix) : undefined;
  const [file] = parent?.files ?? [];
  // Compiled and generated modules are usually private, and `six.moves` is made by its parent.
  if (!parent || !file || GENERATED_PYTHON.test(name) || parent.exports.has(name)) return undefined;
  const folder = file.replace(PYTHON_SUFFIX, "");
  const siblings = pathsWithin(tree.paths, folder).filter((path) => folderOf(path) === folder);
  if (siblings.some((path) => nameOf(path).startsWith(`${name}.`))) return undefined;
  const step = departureOf(past, `${folder}/${name}.py`) ?? departureOf(past, `${folder}/${name}`);
  if (parent.open && !step) return undefined;
  const moved = step?.movedTo?.startsWith(`${folder}/`) ? step.movedTo.slice(folder.length + 1) : undefined;
  const meant = moved?.replace(PYTHON_SUFFIX, "").replaceAll("/", ".") ?? likeliestMember(name, siblings.map(stemOf));
  const replacement = meant && [prefix, meant, ...parts.slice(index + 1)].join(".");
  return { step, replacement: replacement && linker.moduleFor(replacement) ? replacement : undefined, proven: false };
}
