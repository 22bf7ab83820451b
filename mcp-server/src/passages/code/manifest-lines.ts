// "Needs Go 1.22" shares no rare word with `go 1.24` in go.mod, so a search would not find it.
import { memoised } from "../../repo/collections.ts";
import { folderOf, isWithin, nameOf } from "../../repo/paths.ts";
import type { Passage } from "../model.ts";
import type { PassageIndex } from "../passage-index.ts";
import type { Chunk } from "./chunks.ts";
import type { Corpus } from "./corpus.ts";

interface Topic {
  why: string;
  said: RegExp;
  /** In a manifest or a workflow. */
  decidedBy: RegExp;
  /** The name of a constant that may decide it too. */
  constant?: RegExp;
}

const MANIFEST =
  /^(?:package\.json|pyproject\.toml|setup\.(?:cfg|py)|Cargo\.toml|go\.mod|rust-toolchain.*|\.(?:nvmrc|[\w-]+-versions?))$/;
const WORKFLOW = /^\.github\/workflows\//;
/** A list of versions shows the oldest that is supported. */
const MATRIX = /version: \[|matrix:/;
const MAX_OF_EACH = 2;

const runtime = (names: string, decidedBy: RegExp): Topic => ({
  why: "it sets a version that the passage may state",
  said: new RegExp(String.raw`\b(?:${names})\b[^\n]{0,80}?(?:\d\.\d|\bv?\d\d\b)|\d\.\d+\W+(?:${names})\b`, "i"),
  decidedBy,
});

const TOPICS: Topic[] = [
  runtime("go|golang", /^go \d|go-version:/m),
  runtime("node|nodejs", /"node": |node(?:-version)?:/),
  runtime("python", /requires-python|python_requires|^python = |python-version:/m),
  runtime("rust|rustc|msrv", /rust-version|^channel = |toolchain: /m),
  {
    why: "it says what is installed",
    said: /\b(?:npm|pnpm|yarn|bun) (?:i|install|add)\b|\bpip3? install\b|\bcargo (?:add|install)\b|\bgo (?:get|install)\b|\w@\d|^\[dependencies\]/m,
    decidedBy:
      /^\s*"?version"?(?: =|:) "|^module |"peerDependencies"|optional-dependencies|extras_require|^\[features\]/m,
  },
  {
    why: "it sets the project's own version",
    said: /(?<![\d.])(?:\d+\.\d+\.\d+|(?<=[v@/=])\d+\.\d+)(?!\.?\d)/,
    decidedBy: /^\s*"?version"?(?: =|:) "/m,
    constant: /^_*version_*$/i,
  },
  { why: "it has the scripts", said: /\b(?:npm|pnpm|yarn|bun) (?:run|test|start)\b/, decidedBy: /"scripts":/ },
];

/** Returns the function that finds the chunks of manifests and workflows on a passage's topics, by their places. */
export function manifestFinder(
  corpus: Corpus,
  index: PassageIndex,
): (passage: Passage, text: string) => [at: number, why: string][] {
  const files = [...corpus.byFile.keys()];
  const [manifests, workflows] = [
    files.filter((file) => MANIFEST.test(nameOf(file))),
    files.filter((file) => WORKFLOW.test(file)),
  ];
  const textAt = (at: number): string => index.textOf(corpus.chunks[at] as Chunk);
  const decidersIn = memoised((topic: Topic) =>
    memoised((file: string) => (corpus.byFile.get(file) ?? []).filter((at) => topic.decidedBy.test(textAt(at)))),
  );
  const constantsFor = memoised(({ constant }: Topic): number[] =>
    corpus.chunks.flatMap(({ symbol }, at) =>
      symbol && !symbol.owner && !symbol.calls && constant?.test(symbol.name) ? at : [],
    ),
  );
  return ({ file }, text) =>
    TOPICS.filter(({ said }) => said.test(text)).flatMap((topic) => {
      // The packages that the passage names, then those that hold its doc, the nearest first.
      const named = index
        .code()
        .packages()
        .flatMap(({ name, manifest }) => (text.includes(name) ? manifest : []));
      const around = manifests.filter((manifest) => isWithin(file, folderOf(manifest)));
      const likely = [...named.sort((a, b) => b.length - a.length), ...around.sort((a, b) => b.length - a.length)];
      const inManifests = [...new Set(likely)].flatMap(decidersIn(topic)).slice(0, MAX_OF_EACH);
      const tested = workflows.flatMap(decidersIn(topic));
      const inWorkflows = [...tested.filter((at) => MATRIX.test(textAt(at))), ...tested].slice(0, 1);
      return [...inManifests, ...constantsFor(topic).slice(0, 1), ...inWorkflows].map((at): [number, string] => [
        at,
        topic.why,
      ]);
    });
}
