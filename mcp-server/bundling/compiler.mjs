// ts-morph is 7 MB of compiler, standard library declarations and wrappers. The engine needs only the compiler.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { transform } from "esbuild";
import { digest } from "./digest.cjs";
import { addFile } from "./publish.mjs";

const TS_MORPH = /^ts-morph$/;
const COMPILER_MODULE = join("code", "javascript", "typescript.ts");
const LOADER = fileURLToPath(new URL("compiler-loader.mjs", import.meta.url));

/** An esbuild plugin that gives the engine's compiler module the loader in place of ts-morph. */
export const compilerOnly = {
  name: "compiler-only",
  setup(build) {
    build.onResolve({ filter: TS_MORPH }, ({ importer }) =>
      importer.endsWith(COMPILER_MODULE) ? { path: LOADER } : undefined,
    );
  },
};

/** Puts the minified compiler in `dist` as one function expression in ASCII, and gives the file's name. */
export async function addCompiler(dist) {
  const tsMorph = createRequire(import.meta.url).resolve("ts-morph");
  const source = join(dirname(createRequire(tsMorph).resolve("@ts-morph/common")), "typescript.js");
  const text = readFileSync(source);
  const name = `typescript-${digest([text, readFileSync(fileURLToPath(import.meta.url))])}.js`;
  await addFile(dist, name, async () => {
    const { code } = await transform(text, { minify: true, charset: "ascii", target: "node20" });
    return `(function(module,require,__filename,__dirname){${code}\n})`;
  });
  return name;
}
