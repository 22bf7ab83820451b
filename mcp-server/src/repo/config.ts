import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Config } from "./config-schema.ts";
import { UserError } from "./errors.ts";
import type { Tree } from "./tree.ts";

/** In order of precedence. */
const CONFIG_FILES = [".docwitness.yml", ".docwitness.yaml", ".doc-guardian.yml", ".doc-guardian.yaml"];

/** Reads the configuration at the root. With no file it is empty, and no parser is loaded. */
export async function loadConfig(root: string, tree: Tree, warn: (message: string) => void): Promise<Config> {
  const file = CONFIG_FILES.find((name) => tree.has(name) || existsSync(join(root, name)));
  if (file === undefined) return {};
  const text = tree.read(file);
  if (text === undefined)
    throw new UserError(`${file}: cannot be read; it must be a text file that this clone has, not a link or a folder`);
  const { parseConfig } = await import("./config-parser.ts");
  return parseConfig(file, text, warn);
}
