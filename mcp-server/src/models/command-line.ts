import { statSync } from "node:fs";
import { resolve } from "node:path";
import { UserError } from "../repo/errors.ts";

const QUOTED = /"([^"]*)"|'([^']*)'/g;
const WORD = /(?:"[^"]*"|'[^']*'|[^\s"'])+/g;

/** Splits at spaces outside quotes. Nothing is expanded, and a backslash stands for itself, as in a Windows path. */
export function splitCommand(command: string): string[] {
  if (/["']/.test(command.replace(QUOTED, ""))) throw new UserError(`a quote is not closed in the command: ${command}`);
  return (command.match(WORD) ?? []).map((word) => word.replace(QUOTED, "$1$2"));
}

/** Keeps `node model.js` working in another folder. A bare program name is left to `PATH`. */
export function withAbsolutePaths(words: readonly string[]): string[] {
  return words.map((word, at) => ((at > 0 || /[\\/]/.test(word)) && isFile(word) ? resolve(word) : word));
}

function isFile(word: string): boolean {
  try {
    return statSync(word).isFile();
  } catch {
    return false;
  }
}
