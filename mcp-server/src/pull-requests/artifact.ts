// All that passes between the jobs. What `pr prepare` wrote is trusted; what `pr generate` wrote is not.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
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
} as const;

/** What the folder of `pr generate` holds. The patch is relative to the docs repository's root; empty, it means no change. */
export const GENERATED = { patch: "docs.patch", log: "agent.log" } as const;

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
  }),
};

/** The merged pull request, and the docs that it is held against. */
export type Metadata = z.output<typeof FORMAT.schema>;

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

/** Writes a plain file below `folder`. */
export function writeInto(folder: string, path: string, content: string | Buffer): void {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), content);
}
