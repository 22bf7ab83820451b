// The real script and the real npm, around a tool that is a local tarball, so that no registry is asked.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { expect, test } from "vitest";
import { emptyFolder, inFolder } from "./support/project.js";

const SCRIPT = readFileSync(new URL("install-tools.js", import.meta.url), "utf8");

function toolsPackage() {
  const folder = inFolder(emptyFolder());
  const env = { ...process.env, npm_config_offline: "true", npm_config_cache: folder.path("cache") };
  const run = (command) => spawnSync(command, { cwd: folder.dir, env, shell: true, encoding: "utf8" });
  const lock = (version) => {
    folder.write({
      "install-tools.js": SCRIPT,
      "package.json": JSON.stringify({ type: "module", devDependencies: { tool: `file:tool-${version}.tgz` } }),
      "tool/package.json": JSON.stringify({ name: "tool", version }),
    });
    expect(run("npm pack ./tool && npm install --package-lock-only").status).toBe(0);
  };
  const installed = () => JSON.parse(folder.read("node_modules/tool/package.json")).version;
  lock("1.0.0");
  return { ...folder, lock, installed, install: () => run("node install-tools.js") };
}

test("the tools are installed when they are absent or outdated, and at no other time", () => {
  const tools = toolsPackage();
  expect(tools.install()).toMatchObject({ status: 0, stdout: "" });
  expect(tools.installed()).toBe("1.0.0");

  tools.write({ "node_modules/untouched/mark": "" });
  expect(tools.install()).toMatchObject({ status: 0, stderr: "" });
  expect(existsSync(tools.path("node_modules/untouched/mark"))).toBe(true);

  tools.lock("2.0.0");
  tools.install();
  expect(tools.installed()).toBe("2.0.0");
});

test("an install that fails is a failure, with npm's reason", () => {
  const tools = toolsPackage();
  rmSync(tools.path("tool-1.0.0.tgz"));
  rmSync(tools.path("cache"), { recursive: true });
  const { status, stderr } = tools.install();
  expect(status).not.toBe(0);
  expect(stderr).toContain("tool-1.0.0.tgz");
});
