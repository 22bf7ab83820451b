import { project } from "./project.js";

/** A source with one function. */
export const declaring = (name) => `export function ${name}(degrees: number) {\n  return degrees + 1;\n}\n`;

/** A package whose README names its one function. */
export const OVEN = {
  "package.json": '{ "name": "oven", "exports": "./src/index.ts" }',
  "src/index.ts": declaring("warmOven"),
  "README.md": "# Oven\n\n## Baking\n\nCall `warmOven()` first.\n",
};

/** The change that makes that README wrong. */
export const RENAME = { "src/index.ts": declaring("heatOven") };

/** The package after that change was committed. */
export function renamedOven(files) {
  const repo = project({ ...OVEN, ...files });
  repo.commit(RENAME);
  return repo;
}

/** The wrong words that a command reports. */
export const wordsOf = (repo, ...args) => repo.json(...args).findings.map(({ text }) => text);
