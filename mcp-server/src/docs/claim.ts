// What a doc says about the code. It is plain JSON, because it is cached by blob id.
import type { LanguageId } from "../code/model.ts";
import type { Position } from "../repo/lines.ts";
import type { Link } from "./markup.ts";

/** Where in the doc a claim stands. */
export type Place = "span" | "fence" | "heading" | "prose" | "role" | "link";

/** What surrounds some words of a doc. */
export interface Setting extends Position {
  /** Its sentence or section speaks of what is gone or does not exist ("was renamed", "Before v2"), so it may name such things. */
  excused?: true;
  /** In a source file: the qualified name of the symbol whose doc comment it stands in. */
  about?: string;
}

interface ClaimBase extends Setting {
  /** The words as written, starting at `line` and `column`. */
  text: string;
  place: Place;
}

/** A name in the code: `getUser`, `client.get(url)`, `Arg::long`, `server.port`. `text` is the name without its call. */
export interface NameClaim extends ClaimBase {
  kind: "name";
  /** `text` split at `.`, `::` and `#`. */
  parts: string[];
  /** It is followed by parentheses. */
  called?: true;
  /** The Sphinx role, and the module that it is relative to. */
  role?: string;
  scope?: string;
}

/** A name that an example imports. `text` is that name, or the module where the module itself is imported. */
export interface ImportClaim extends ClaimBase {
  kind: "import";
  language: LanguageId;
  from: string;
  /** `default` for a JS default import, `*` for the module itself. */
  name: string;
}

/** A link, image or include. */
export interface LinkClaim extends ClaimBase {
  kind: "link";
  link: Link["kind"];
}

/** An HTTP endpoint: `GET /users/:id`, `/health`, `curl localhost:3000/users`. `text` is its path. */
export interface EndpointClaim extends ClaimBase {
  kind: "endpoint";
  method?: string;
}

/** A file or folder (`src/a.ts`), or a command-line flag (`--force`). */
export interface WordClaim extends ClaimBase {
  kind: "path" | "flag";
}

export type Claim = NameClaim | ImportClaim | LinkClaim | EndpointClaim | WordClaim;

/** A heading as it is rendered. */
export interface DocHeading {
  text: string;
  depth: number;
  line: number;
  id?: string;
}

/** Inline code, whole. */
export interface DocSpan extends Setting {
  text: string;
}

/** A block of code. Its position is that of its opening line. */
export interface DocFence extends Setting {
  language: string;
  meta: string;
  code: string;
  endLine: number;
  /** The line of the code's first line, and the column at which each of its lines starts. See `positionInFence`. */
  codeLine: number;
  columns: number[];
}

/** Lines on which findings are silenced. */
export interface Ignore {
  from: number;
  to: number;
  /** Every rule, if empty. */
  rules: string[];
}

/** Everything that the engine knows of one doc, or of the comments of one source file. */
export interface DocFacts {
  /** From the front matter, else the first heading. */
  title?: string;
  headings: DocHeading[];
  claims: Claim[];
  spans: DocSpan[];
  fences: DocFence[];
  /** As in `Markup`. */
  anchors: string[];
  openAnchors: boolean;
  /** The front matter's plain values, such as `slug`. */
  frontMatter: Record<string, string>;
  ignores: Ignore[];
  /** How many words of prose stand before its second heading. */
  leadWords: number;
  problems: string[];
  /** A source whose header says that a tool wrote it. */
  generated?: true;
}

/** The parts of a doc that decide which ids it has. */
export type DocOutline = Pick<DocFacts, "headings" | "anchors" | "openAnchors" | "frontMatter">;
