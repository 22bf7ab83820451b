// Installs this folder's package, unless what is installed already agrees with its lockfile.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** npm writes it last, so an install that was cut short has none. */
const FINISHED = "node_modules/.package-lock.json";

const has = (path) => existsSync(new URL(path, import.meta.url));
const readJson = (path) => JSON.parse(readFileSync(new URL(path, import.meta.url), "utf8"));

// An optional package that is absent is another platform's binary.
const isAsLocked = ([path, { version, optional }]) =>
  has(`${path}/package.json`) ? readJson(`${path}/package.json`).version === version : optional;

const locked = Object.entries(readJson("package-lock.json").packages).filter(([path]) => path !== "");

if (!has(FINISHED) || !locked.every(isAsLocked)) {
  // On Windows only a shell can start npm. Standard output is left to the tool that runs next.
  const { status } = spawnSync("npm ci --include=dev --include=optional --ignore-scripts --no-audit --no-fund", {
    cwd: fileURLToPath(new URL(".", import.meta.url)),
    shell: true,
    stdio: ["ignore", process.stderr, process.stderr],
  });
  process.exitCode = status ?? 1;
}
