// The signals that relate a doc to whole files. Each returns paths, some of which may be gone today.
import type { CodeIndex } from "../code/code-index.ts";
import type { Package } from "../code/language.ts";
import { languageOf } from "../code/languages.ts";
import type { Claim } from "../docs/claim.ts";
import { isAgentFile, isWorkingGuide } from "../docs/doc-kinds.ts";
import { BRANCH_IN_URL } from "../repo/default-branch.ts";
import { isReadme, roleOf } from "../repo/file-roles.ts";
import { folderOf, isWithin, joinPath, nameOf, stemOf } from "../repo/paths.ts";
import { type CodeMap, isCodeLike, subjectOf } from "./code-map.ts";

/** What a signal may look at. */
export interface Surroundings {
  doc: string;
  claims: readonly Claim[];
  code: CodeIndex;
  map: CodeMap;
  /** The files whose symbols the doc names. */
  namedFiles: ReadonlySet<string>;
}

const MANIFESTS = ["package.json", "pyproject.toml", "setup.py", "setup.cfg", "go.mod", "Cargo.toml"];
/** A Go module's root files are all entry points; relating them all would relate the whole repository. */
const MAX_ENTRY_POINTS = 6;
/** A large folder changes all the time, so the doc must also name something in it: `plugins.md` may list other people's. */
const MAX_FILES_ON_NAME_ALONE = 20;
const MAIN_ENTRY = /^(?:index|main|lib|doc|__init__)$/;
const DOCS_FOLDER = /^(?:docs?|documentation|website|site|\.[^/]+)(?:\/|$)/;
/** `SECURITY.md` says how to report a flaw, and `templates/recipe.md` is filled in by the product. */
const NAMED_FOR_ITS_USE = /^(?:\.github\/)?SECURITY\.|^(?!docs?\/).*\btemplates\//;
const INDEX_PAGE = /^(?:_?index|readme)$/i;
/** Names that say where a page stands, not what it is about. */
const NO_SUBJECT = new Set(
  "doc guide reference index main overview intro introduction src lib content site en license example contributing about".split(
    " ",
  ),
);
const CONFIGURATION_FILE =
  /^(?:package\.json|pyproject\.toml|setup\.(?:py|cfg)|go\.mod|Cargo\.toml|pnpm-workspace\.yaml|(?:GNU)?[Mm]akefile|[Jj]ustfile|Taskfile\.ya?ml|tox\.ini|noxfile\.py|Dockerfile|(?:docker-)?compose\.ya?ml|(?:ts|js)config\.json|(?:biome|deno|turbo)\.jsonc?|[\w.-]+\.config\.\w+|\.\w+rc(?:\.\w+)?|\.pre-commit-config\.yaml|\.golangci\.\w+|\.?(?:ruff|rustfmt|clippy|rust-toolchain)\.toml)$/;
const SCRIPT_FOLDERS = ["scripts", "script"];
const HOSTED_FILE = new RegExp(`^https?://[^/]+/[^/]+/([^/]+)/(?:-/)?(?:blob|tree)/${BRANCH_IN_URL}/(.+)$`);
const HAS_SCHEME = /^(?:[a-z][a-z\d+.-]*:|\/\/)/i;

/** A README describes its folder; beside a manifest, the package's front door. */
export function byDirectory({ doc, code, map }: Surroundings): string[] {
  const folder = folderOf(doc);
  if (!isReadme(doc) && !(isAgentFile(doc) && folder !== "")) return [];
  const manifests = MANIFESTS.map((name) => joinPath(folder, name) ?? name).filter((path) => code.tree.has(path));
  const packages = code.packages().filter((each) => each.folder === folder);
  if (folder === "" || packages.length > 0) return [...manifests, ...packages.flatMap(frontDoorOf)];
  const listsExamples = roleOf(`${folder}/`) === "example" && map.filesIn(folder).length > MAX_FILES_ON_NAME_ALONE;
  if (DOCS_FOLDER.test(folder) || listsExamples) return [];
  // An example or a template has a manifest but declares no entry point.
  const isMain = (path: string): boolean => MAIN_ENTRY.test(stemOf(path)) || stemOf(path) === nameOf(folder);
  return manifests.length === 0
    ? map.filesIn(folder)
    : [...manifests, ...map.filesIn(folder).filter((path) => languageOf(path) && isMain(path))];
}

function frontDoorOf({ name, entryPoints }: Package): string[] {
  if (entryPoints.length <= MAX_ENTRY_POINTS) return entryPoints;
  const depth = Math.min(...entryPoints.map((path) => path.split("/").length));
  const outermost = entryPoints.filter((path) => path.split("/").length === depth);
  return outermost.filter((path) => MAIN_ENTRY.test(stemOf(path)) || name.split("/").includes(stemOf(path)));
}

/** `docs/auth.md` describes `auth.ts` and `auth/`. An index page takes the name of its folder. */
export function byName({ doc, code, map, namedFiles }: Surroundings): string[] {
  const isIndex = INDEX_PAGE.test(stemOf(doc));
  if (isWorkingGuide(doc) || NAMED_FOR_ITS_USE.test(doc) || (isIndex && !DOCS_FOLDER.test(doc))) return [];
  const subject = subjectOf(isIndex ? nameOf(folderOf(doc)) : stemOf(doc));
  if (subject === "" || NO_SUBJECT.has(subject)) return [];
  const beside = map.filesAbout(subject).filter((path) => folderOf(path) === folderOf(doc) && code.tree.has(path));
  if (beside.length > 0) return beside;
  const folders = map.foldersAbout(subject).filter((folder) => {
    const files = map.filesIn(folder).filter((path) => code.tree.has(path));
    return (
      !map.isMostOfTheProduct(folder) &&
      (files.length <= MAX_FILES_ON_NAME_ALONE || files.some((path) => namedFiles.has(path)))
    );
  });
  const named = [...map.filesAbout(subject), ...folders.flatMap((folder) => map.filesIn(folder))];
  const candidates = named.filter((path) => roleOf(path) === "product" || SCRIPT_FOLDERS.includes(folderOf(path)));
  // In a monorepo, a package's own doc is about that package's `auth.ts`.
  const home = code.packages().findLast((each) => each.folder !== "" && isWithin(doc, each.folder));
  const near = candidates.filter((path) => home && isWithin(path, home.folder));
  return near.length > 0 ? near : candidates;
}

/** A guide for contributors or agents describes the configuration and the scripts. */
export function byRole({ doc, map }: Surroundings): string[] {
  if (!isWorkingGuide(doc)) return [];
  const folder = DOCS_FOLDER.test(doc) ? "" : folderOf(doc);
  // A package's own guide for contributors mostly points to the root's.
  if (folder !== "" && !isAgentFile(doc)) return [];
  const configuration = map
    .filesIn(folder)
    .filter((path) => folderOf(path) === folder && CONFIGURATION_FILE.test(nameOf(path)));
  return [...configuration, ...SCRIPT_FOLDERS.flatMap((name) => map.filesIn(joinPath(folder, name) ?? name))];
}

/** The files that the doc links to or names. */
export function byLinksAndPaths(around: Surroundings): string[] {
  return around.claims.flatMap((claim) => {
    if (claim.kind === "path") return named(claim.text, around);
    return claim.kind === "link" && (claim.link === "url" || claim.link === "include")
      ? linked(claim.text, around)
      : [];
  });
}

function linked(target: string, around: Surroundings): string[] {
  const written = target.replace(/[?#].*/, "").replaceAll("%20", " ");
  const [, repository = "", hosted] = HOSTED_FILE.exec(written) ?? [];
  const isOurs = ({ name }: Package): boolean => name.toLowerCase().split(/[/@]/).includes(repository.toLowerCase());
  if (written === "" || (HAS_SCHEME.test(written) && !around.code.packages().some(isOurs))) return [];
  const path = joinPath(hosted || written.startsWith("/") ? "" : folderOf(around.doc), hosted ?? written);
  if (!path) return [];
  return around.code.tree.has(path) ? [path].filter(isCodeLike) : folderContents(path, around);
}

function named(text: string, around: Surroundings): string[] {
  const { doc, code, map } = around;
  // A guide's bare `package.json` or `src/` is the reader's own; only a source's name, or a longer path, is ours.
  const isBare = !text.replace(/^\.\/|\/$/g, "").includes("/");
  if (isBare && !isWorkingGuide(doc) && !/^(?:Dockerfile|Makefile)$/.test(text)) {
    const sources = map.filesCalled(nameOf(text)).filter((path) => languageOf(path) && roleOf(path) === "product");
    return sources.length === 1 && !MAIN_ENTRY.test(stemOf(text)) ? sources : [];
  }
  const candidates = [joinPath(folderOf(doc), text), joinPath("", text)].filter((path): path is string =>
    Boolean(path),
  );
  const file = candidates.find((path) => code.tree.has(path));
  if (file) return map.filesCalled(nameOf(file)).includes(file) ? [file] : [];
  return isBare || isWorkingGuide(doc) ? [] : candidates.flatMap((path) => folderContents(path, around));
}

/** A link to a package, or to most of the sources, only shows the way there. */
function folderContents(folder: string, { code, map }: Surroundings): string[] {
  const isPackage = MANIFESTS.some((name) => code.tree.has(`${folder}/${name}`));
  if (isPackage || map.isMostOfTheProduct(folder)) return [];
  return map.filesIn(folder).filter((path) => roleOf(path) === "product");
}
