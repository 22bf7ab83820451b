// Replies cost money, so each is stored at once, in a file of its own, and outlives a killed run and a new release.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { replaceFile } from "../repo/atomic-write.ts";
import { causeOf, UserError } from "../repo/errors.ts";
import { makeOwnFolder } from "../repo/own-folder.ts";

const VERSION = 1;

/** The stored reply. A damaged file counts as none. */
export function storedReply(folder: string, key: string): string | undefined {
  try {
    const { version, reply } = JSON.parse(readFileSync(join(folder, `${key}.json`), "utf8"));
    return version === VERSION && typeof reply === "string" ? reply : undefined;
  } catch {
    return undefined;
  }
}

/** Stores a reply. Failure is a `UserError`, since a run that went on could not be resumed. */
export function storeReply(folder: string, key: string, reply: string): void {
  try {
    makeOwnFolder(folder, 2);
    replaceFile(join(folder, `${key}.json`), Buffer.from(JSON.stringify({ version: VERSION, reply })), {
      durable: true,
    });
  } catch (error) {
    throw new UserError(`${folder}: a reply cannot be stored (${causeOf(error)})`);
  }
}
