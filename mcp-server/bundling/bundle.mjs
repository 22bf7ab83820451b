import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join, relative } from "node:path";
import { build, stop } from "esbuild";
import { addCompiler, compilerOnly } from "./compiler.mjs";
import { digest } from "./digest.cjs";
import { DIST, inputStamp, inputs, ROOT } from "./manifest.cjs";
import { addFile, publish } from "./publish.mjs";

// One function expression, because only a script can be started from a V8 code cache. What the source imports on
// demand is still evaluated on demand.
const OPTIONS = {
  absWorkingDir: ROOT,
  entryPoints: ["mcp-server/src/cli/main.ts"],
  outdir: DIST,
  entryNames: "main-[hash]",
  bundle: true,
  minify: true,
  format: "cjs",
  supported: { "dynamic-import": false },
  platform: "node",
  target: "node20",
  // An installed copy has no tsconfig.json, and must build the same as a checkout.
  tsconfigRaw: {},
  banner: { js: '(function(require,__filename,__dirname,INSTALL_URL){"use strict";' },
  footer: { js: "})" },
  // Its ES module declares a `require` of its own, which would hide ours.
  alias: { "web-tree-sitter": createRequire(import.meta.url).resolve("web-tree-sitter") },
  loader: { ".md": "text" },
  plugins: [compilerOnly],
  // Running examples needs it, and it finds its binary from its own folder.
  external: ["esbuild"],
  write: false,
  logLevel: "silent",
};

/**
 * Builds the engine into `dist`, printing nothing, and gives the path of the script to run. The stamp is taken first, so
 * that an edit made during the build leads to another.
 */
export async function bundle(dist = DIST, stamp = inputStamp()) {
  const buildId = digest(inputs().flatMap((file) => [relative(ROOT, file), readFileSync(file)]));
  try {
    const compiler = await addCompiler(dist);
    const define = {
      BUILD_ID: JSON.stringify(buildId),
      COMPILER_FILE: JSON.stringify(compiler),
      "import.meta.url": "INSTALL_URL",
    };
    const { outputFiles } = await build({ ...OPTIONS, define });
    for (const { path, contents } of outputFiles) await addFile(dist, basename(path), () => contents);
    const files = [compiler, ...outputFiles.map(({ path }) => basename(path))];
    const entry = files.find((name) => name.startsWith("main-"));
    // A published dist/ must not name the folder in which it was built.
    publish(dist, { entry, files, stamp, ...(dist !== DIST && { root: ROOT }) });
    return join(dist, entry);
  } finally {
    await stop();
  }
}
