import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { buffer } from "node:stream/consumers";
import { decode, normalise } from "../repo/encoding.ts";
import { causeOf, UserError } from "../repo/errors.ts";

/** The entries of `{ "verdicts": […] }` in a file, or on standard input for `-`. Each is checked when it is recorded. */
export async function readVerdictFile(folder: string, file: string): Promise<unknown[]> {
  const name = file === "-" ? "standard input" : file;
  if (file === "-" && process.stdin.isTTY) throw new UserError("verdicts -: reads JSON on standard input");
  let data: unknown;
  try {
    const bytes = file === "-" ? await buffer(process.stdin) : readFileSync(resolve(folder, file));
    data = JSON.parse(normalise(decode(bytes)?.raw ?? ""));
  } catch (error) {
    throw new UserError(`${name}: cannot be read as JSON (${causeOf(error)})`);
  }
  const { verdicts } = Object(data);
  if (!Array.isArray(verdicts)) throw new UserError(`${name}: expected an object with a list "verdicts"`);
  return verdicts;
}
