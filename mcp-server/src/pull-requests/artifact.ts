// All that passes between the jobs. What `pr prepare` wrote is trusted; what `pr generate` wrote is not.
import {
  cpSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import * as z from "zod";
import { causeOf, UserError } from "../repo/errors.ts";
import { parseState } from "../repo/state-file.ts";

/** What the folder of `pr prepare` holds. After a skip, it holds the metadata alone. */
export const PREPARED = {
  metadata: "metadata.json",
  diff: "change.diff",
  impact: "impact.json",
  style: "style.md",
  /** The touched sources as they were merged, at their paths. */
  source: "source",
  /** The doc files of the docs repository, at their paths. */
  docs: "docs",
  /** Only with `verify`: all the code and configuration, for the reader and not for the agent. */
  code: "code",
} as const;

/** What the folder of `pr generate` holds. The patch is relative to the docs repository's root; empty, it means no change. */
export const GENERATED = { patch: "docs.patch", log: "agent.log", reading: "reading.json" } as const;

/** `owner/name`, as GitHub allows it. */
export const repositoryName = z.string().regex(/^[\w-]+\/(?!\.\.?$)[\w.-]+$/, "expected owner/name");

const commit = z.string().regex(/^[\da-f]{40}(?:[\da-f]{24})?$/);

const pull = z.object({
  number: z.int().positive(),
  url: z.string(),
  /** The title, body and author are a stranger's text. */
  title: z.string(),
  body: z.string(),
  author: z.string(),
});

const FORMAT = {
  version: 1,
  schema: z.object({
    source: z.object({
      repository: repositoryName,
      ...pull.shape,
      /** The base branch just before the merge, and just after. */
      before: commit,
      commit,
    }),
    /** The pull requests that the same push merged before `source`, whose `before` then lies before them all. */
    mergedWith: z.array(pull).optional(),
    /** The branch that the docs pull request is for, and the commit that the patch applies to. */
    docs: z.object({ repository: repositoryName, branch: z.string(), commit }),
    files: z.array(z.object({ path: z.string(), status: z.string(), previousPath: z.string().optional() })),
    /** Why the model is not needed. */
    skip: z.string().optional(),
    /** A model is to read what the agent writes. */
    verify: z.boolean().optional(),
  }),
};

/** The merged pull request, and the docs that it is held against. */
export type Metadata = z.output<typeof FORMAT.schema>;

const place = { file: z.string(), line: z.int().positive(), text: z.string() };
const PATCH_READING = z.object({
  faults: z.array(
    z.object({
      ...place,
      column: z.int().positive(),
      message: z.string(),
      replacement: z.string().optional(),
      proof: z.object(place),
    }),
  ),
  /** How many passages are wrong, with those whose faults a comment silences. */
  wrong: z.int().nonnegative(),
  /** Each passage got a verdict. */
  finished: z.boolean(),
  warnings: z.array(z.string()),
});

/** What a model made of the passages that a patch wrote. */
export type PatchReading = z.output<typeof PATCH_READING>;

/** The reading in the folder of `pr generate`; nothing if it is absent or damaged. */
export function readPatchReading(folder: string): PatchReading | undefined {
  try {
    return PATCH_READING.parse(JSON.parse(readFileSync(join(folder, GENERATED.reading), "utf8")));
  } catch {
    return undefined;
  }
}

/** Reads the metadata in the folder of `pr prepare`. */
export function readMetadata(folder: string): Metadata {
  const path = join(folder, PREPARED.metadata);
  try {
    return parseState(path, readFileSync(path, "utf8"), FORMAT);
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw new UserError(`${path}: cannot be read (${causeOf(error).split(",")[0]}); \`pr prepare\` writes it`);
  }
}

/** Writes the metadata, with its format's version. */
export function writeMetadata(folder: string, metadata: Metadata): void {
  writeInto(folder, PREPARED.metadata, `${JSON.stringify({ version: FORMAT.version, ...metadata }, null, 2)}\n`);
}

/** Makes an artifact's folder. One that holds anything is refused, since all of it would be uploaded. */
export function createArtifact(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new UserError(`${folder}: cannot be created (${causeOf(error).split(",")[0]})`);
  }
  if (readdirSync(folder).length > 0) throw new UserError(`${folder}: is not empty; name a new folder`);
}

/** Copies a folder, if it is there, without its symlinks and without the part at the path `leftOut`. */
export function copyPlainFiles(from: string, to: string, leftOut?: string): void {
  if (!existsSync(from)) return;
  const root = realpathSync(from);
  const omitted = leftOut && join(root, leftOut);
  cpSync(root, to, { recursive: true, filter: (path) => path !== omitted && !lstatSync(path).isSymbolicLink() });
}

/** Writes a plain file below `folder`. */
export function writeInto(folder: string, path: string, content: string | Buffer): void {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), content);
}
