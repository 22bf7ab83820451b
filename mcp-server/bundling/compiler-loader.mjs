// Stands in for "ts-morph" in the bundle: the compiler alone, started from a V8 code cache that its first use writes.
// The build defines COMPILER_FILE, which lies beside the bundle.
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { loadScript } from "./cached-script.cjs";

/** Parsed before the cache is written, so that the cache holds the parser's functions ready compiled. */
const WARM_UP = `import a, { type B } from "a"; export * from "b";
/** Text {@link a}. @param {string} x - text @returns {B} text */
export default class C<T extends B = B> extends a implements B {
  @a() private readonly p?: Map<string, T[]> = new Map();
  async m(x: string, { y = 1, ...z }: B): Promise<void> {
    for (const [k] of z) if (!k && x?.y) throw new Error(\`\${k}\`); else await a((v) => ({ v, w: [/x/, v as T] }));
  }
}
export interface I { f(x: number): x is 1; [k: string]: unknown }
export type U<T> = T extends infer V ? { [K in keyof V]: V[K] | [typeof a] } : () => void;
export enum E { A = 1 }
export function f() { try { switch (a) { case 1: return a ? 1 : 2 } } catch {} }`;

function load() {
  const filename = join(__dirname, COMPILER_FILE);
  const { start, saveCache } = loadScript(filename, "latin1", "parser");
  const compiler = { exports: {} };
  start(compiler, createRequire(filename), filename, dirname(filename));
  if (saveCache) {
    compiler.exports.createSourceFile("warm-up.ts", WARM_UP, compiler.exports.ScriptTarget.Latest, true);
    saveCache();
  }
  // The exports are getters, which are slow in a loop over every node.
  return { ...compiler.exports };
}

/** The TypeScript compiler's API. */
export const ts = load();
