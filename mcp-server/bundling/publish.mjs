// Every file in dist/ is named after its content, and the manifest is written last. So builds need no lock,
// and a process that started from an older build still finds the compiler that it has yet to load.
import { existsSync, mkdirSync, readdirSync, rmSync, statSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { KEEP_REPLACED_MS, MANIFEST, readManifest } from "./manifest.cjs";
import { writeWhole } from "./write-whole.cjs";

/** Adds a file to `dist` unless it is there. `produce` gives its content. */
export async function addFile(dist, name, produce) {
  const path = join(dist, name);
  if (existsSync(path)) return;
  mkdirSync(dist, { recursive: true });
  writeWhole(path, await produce());
}

/** Makes a build the current one, and removes those that were replaced long ago. */
export function publish(dist, manifest) {
  const now = new Date();
  // A file's time records when it was last part of the current build.
  for (const name of [...(readManifest(dist)?.files ?? []), ...manifest.files]) {
    if (existsSync(join(dist, name))) utimesSync(join(dist, name), now, now);
  }
  writeWhole(join(dist, MANIFEST), JSON.stringify(manifest));
  for (const name of readdirSync(dist).filter((name) => name !== MANIFEST)) {
    const stats = statSync(join(dist, name), { throwIfNoEntry: false });
    if (stats && now - stats.mtimeMs > KEEP_REPLACED_MS) rmSync(join(dist, name), { force: true, recursive: true });
  }
}
