import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import type * as z from "zod";
import type { Checkout } from "./checkout.ts";
import { textOfDraft, withText } from "./drafts.ts";
import { causeOf, UserError } from "./errors.ts";
import { withLock } from "./lock.ts";
import { type Draft, listWritable, outsideSparseCheckout, readWritable, writeDraft } from "./safe-write.ts";

/** A kind of JSON file that is committed under `.docwitness/`. */
export interface StateFormat<T> {
  /** Stored as the file's `version`. */
  version: number;
  /** The file's other fields. */
  schema: z.ZodType<T>;
}

/** A state file as it was read. */
export interface StateFile<T> {
  path: string;
  /** Undefined if there is no such file. */
  value: T | undefined;
  /** Creates or replaces the file, unless it has changed since. */
  save(value: T): void;
}

/** Where state files lie, relative to the root. */
export const STATE_FOLDER = ".docwitness";
/** The folder in it that holds verdicts. */
export const VERDICTS_FOLDER = "verdicts";

/** Whether a file holds verdicts. A reading writes hundreds, and none changes the docs or the code. */
export function holdsVerdicts(path: string): boolean {
  return path.startsWith(`${STATE_FOLDER}/${VERDICTS_FOLDER}/`);
}

/** Reads `.docwitness/<name>`. A damaged file, or one of a newer release, is a `UserError`, so it is never overwritten. */
export function openState<T extends object>(checkout: Checkout, name: string, format: StateFormat<T>): StateFile<T> {
  const draft = stateDraft(checkout, name);
  const textOf = (value: T): string => `${JSON.stringify({ version: format.version, ...value }, null, 2)}\n`;
  return {
    path: draft.path,
    value: draft.before && parseState(draft.path, textOfDraft(draft), format),
    save: (value) => withLock(checkout, () => writeDraft(checkout, withText(draft, textOf(value)))),
  };
}

/** Reads, changes and writes a state file with no other writer in between. `change` may throw to leave it as it is. */
export function updateState<T extends object>(
  checkout: Checkout,
  name: string,
  format: StateFormat<T>,
  change: (value: T | undefined) => T,
): T {
  return withLock(checkout, () => {
    const file = openState(checkout, name, format);
    const value = change(file.value);
    file.save(value);
    return value;
  });
}

/** Deletes a state file, and says whether there was one. One that cannot be read is a `UserError`, and stays. */
export function removeState<T extends object>(checkout: Checkout, name: string, format: StateFormat<T>): boolean {
  return withLock(checkout, () => {
    const { path, value } = openState(checkout, name, format);
    if (value && !existsSync(join(checkout.root, path))) throw outsideSparseCheckout(path);
    if (value) rmSync(join(checkout.root, path));
    return value !== undefined;
  });
}

/** The JSON files in `.docwitness/<folder>`, sorted, named as `openState` takes them: `<folder>/a.json`. */
export function listState(checkout: Checkout, folder: string): string[] {
  const names = listWritable(checkout, `${STATE_FOLDER}/${folder}`);
  return names.flatMap((name) => (/^[^.].*\.json$/.test(name) ? `${folder}/${name}` : [])).sort();
}

/** A draft of `.docwitness/<name>` that changes nothing yet. A name that leads elsewhere is a `UserError`. */
export function stateDraft(checkout: Checkout, name: string): Draft {
  const path = `${STATE_FOLDER}/${name}`;
  const before = readWritable(checkout, path);
  return { path, before, after: before ?? Buffer.alloc(0) };
}

/** Checks one JSON text against its format. An error names `path`. */
export function parseState<T>(path: string, text: string, format: StateFormat<T>): T {
  const damaged = (cause: string): UserError => new UserError(`${path}: damaged (${cause}); mend or delete it`);
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (error) {
    throw damaged(causeOf(error));
  }
  const { version } = Object(data);
  if (typeof version === "number" && version > format.version)
    throw new UserError(`${path}: has version ${version}, but this release reads ${format.version}; update docwitness`);
  if (version !== format.version) throw damaged(`version: expected ${format.version}`);
  const parsed = format.schema.safeParse(data);
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  throw damaged(`${issue?.path.join(".")}: ${issue?.message}`);
}
