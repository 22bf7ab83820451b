import { memoised } from "./collections.ts";
import { extensionOf, folderOf, nameOf } from "./paths.ts";

/** What a file is for, judged by its path. Only `product` files make up a project's API. */
type FileRole = "product" | "test" | "example" | "tooling" | "generated" | "doc";

const DOC_EXTENSIONS = new Set([".md", ".markdown", ".mdx", ".rst"]);
const README = /^readme(?:[._-][\w-]+)?(?:\.txt)?$/i;
const README_TEXT_EXTENSION = /^(?:|\.txt|\.text|\.[a-z]{2}[-_][a-z]{2,4})$/;
const GENERATED_FOLDER =
  /(?:^|\/)(?:node_modules|vendor|_vendor|third[_-]party|dist|__generated__|\.yarn|\.venv|site-packages)\//;
const GENERATED_NAME =
  /(?:\.min\.[a-z]+|\.map|\.pb(?:\.gw)?\.go|_pb2(?:_grpc)?\.pyi?|[._](?:generated|gen)\.\w+|\.lock|\.lockb|-lock\.(?:json|yaml)|^go\.sum|^npm-shrinkwrap\.json)$/;
const GENERATED_CODE =
  /(?:\.pb(?:\.gw)?|_pb2(?:_grpc)?|[._](?:generated|gen)|(?:^|\/)__generated__\/.+)\.(?:[cm]?[jt]sx?|pyi?|go|rs)$/;
const TEST_FOLDER =
  /(?:^|\/)(?:tests?|__tests?(?:_\w+)?__|__mocks__|__snapshots__|_*fixtures?_*|testdata|test[-_]data|e2e|(?:runtime|integration|unit|e2e)[-_]tests?)\/|^spec\//i;
/** What a benchmark or a fuzzer is fed. */
const INPUT_FOLDER =
  /(?:^|\/)(?:bench(?:es|marks?)?|fuzz\w*)\/(?:[^/]+\/)?(?:samples|data|inputs?|corpus|corpora|seeds)\//;
const TEST_NAME =
  /(?:\.(?:test|spec|test-d|tst|e2e-spec|fixtures?)\.\w+|_test\.(?:go|py)|^test_.*\.py|^conftest\.py|^tests?\.(?:rs|py)|\.snap)$/;
/** A program that tests start, kept where the toolchain builds programs: `src/bin/stdio-fixture.rs`, `cmd/test-helper/`. */
const FIXTURE_PROGRAM = /(?:^|\/)(?:bin|cmd)\/(?:(?:[\w-]+[-_])?fixtures?|test[-_]?helpers?)(?:\.\w+$|\/)/;
const ROOT_TEST = /^tests?\.[cm]?[jt]s$/;
const EXAMPLE_FOLDER = /(?:^|\/)(?:_?examples?|samples|demos?|playgrounds?|docs_src|template-[\w-]+)\//;
const TOOLING_FOLDER =
  /^(?:scripts?|tools|hack|docs?|website|site|xtask|perf[\w-]*)\/|(?:^|\/)(?:\.[^/]+|bench(?:es|marks?)?)\//;
const TOOLING_NAME =
  /(?:^[\w-]+(?:\.[\w-]+)*\.config(?:\.[\w-]+)?\.[cm]?[jt]s|^\.[\w.-]+rc\.[cm]?[jt]s|\.stories\.[jt]sx?|^(?:setup|noxfile)\.py|^(?:gulpfile|Gruntfile)\.[cm]?js)$/;
const GO_DOC_PACKAGE = /^docs?\/[^/]+\.go$/;
/** Below `src/`, a folder called `demo` or a file called `app.config.ts` is the product itself. */
const SOURCE_FOLDER = /(?:^|\/)src\//;
const OTHER_CODE =
  /\.(?:vue|svelte|astro|html?|s?css|less|c|h|cc|cpp|hpp|mm?|swift|java|kt|cs|rb|php|lua|zig|pyx|pxd|proto|graphql|gql|sql|prisma|sh|bash|zsh|fish|ps1|bat|nu|tf|nix|mk|cmake|json[cl]?|json5|ya?ml|toml|ini|cfg|conf|tmpl|tpl|j2|jinja2?|hbs|ejs|xml)$|^(?:\.env.*|Dockerfile.*|(?:GNU)?[Mm]akefile|[Jj]ustfile|\.\w+rc)$/;

/** Whether the file is code or configuration that no parser of ours reads. */
export function isOtherCode(path: string): boolean {
  return OTHER_CODE.test(nameOf(path)) && !path.startsWith(".docwitness");
}

/** Whether the file is a README, in any format. */
export function isReadme(path: string): boolean {
  const name = nameOf(path);
  if (!/^readme/i.test(name)) return false;
  const extension = extensionOf(name);
  return DOC_EXTENSIONS.has(extension) || (README.test(name) && README_TEXT_EXTENSION.test(extension));
}

/** Whether the file is Markdown, MDX, reStructuredText or a README. */
export function isDoc(path: string): boolean {
  return DOC_EXTENSIONS.has(extensionOf(path)) || isReadme(path);
}

/** Whether a tool wrote the file into the project's own code, as `api.pb.go` or `types.gen.ts`. What it declares is real. */
export function isGeneratedCode(path: string): boolean {
  if (!GENERATED_CODE.test(path)) return false;
  return roleOf(`${folderOf(path).replace(/\b__generated__\b/, "own")}/x`.replace(/^\//, "")) === "product";
}

/** The role of a file. A doc among tests or vendored code has that role, not `doc`. */
export const roleOf = memoised(judgeRole);

function judgeRole(path: string): FileRole {
  const name = nameOf(path);
  if (GENERATED_FOLDER.test(path) || GENERATED_NAME.test(name)) return "generated";
  if (TEST_FOLDER.test(path) || INPUT_FOLDER.test(path)) return "test";
  if (isDoc(path)) return "doc";
  if (TEST_NAME.test(name) || ROOT_TEST.test(path) || FIXTURE_PROGRAM.test(path)) return "test";
  // Go has no place for a site's scripts: a `doc` folder with Go files is a package that users import.
  if (GO_DOC_PACKAGE.test(path)) return "product";
  const source = path.search(SOURCE_FOLDER);
  const outer = source === -1 ? path : path.slice(0, source + 1);
  if (EXAMPLE_FOLDER.test(outer)) return "example";
  if (TOOLING_FOLDER.test(outer) || (source === -1 && TOOLING_NAME.test(name))) return "tooling";
  return "product";
}
