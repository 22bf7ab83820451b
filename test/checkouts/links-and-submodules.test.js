import { linkSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { resolveUserPath } from "../../mcp-server/src/repo/user-path.ts";
import { declaring, OVEN, RENAME, wordsOf } from "../support/oven.js";
import { project } from "../support/project.js";

function cloneWithoutSymlinks() {
  const links = "[a](home.md#baking), [b](all/src/index.ts), [c](#nowhere)\n";
  const origin = project({ ...OVEN, "docs/tips.md": links, "docs/HISTORY.md": "# History\n" });
  symlinkSync("../README.md", origin.path("docs/home.md"));
  symlinkSync("..", origin.path("docs/all"));
  symlinkSync("docs/HISTORY.md", origin.path("CHANGELOG.md"));
  origin.commit({}, "feat: add links");
  return origin.clone("--config=core.symlinks=false");
}

test("a symlink that git wrote as a plain file is neither read, nor changed, nor written to", () => {
  const repo = cloneWithoutSymlinks();
  expect(repo.read("docs/home.md")).toBe("../README.md");
  expect([wordsOf(repo, "audit"), wordsOf(repo, "impact")]).toEqual([["#nowhere"], []]);
  expect(repo.run("changelog", "--write").stderr).toContain("CHANGELOG.md: is a symbolic link");
});

test("one that was filled with text is a page", () => {
  const repo = cloneWithoutSymlinks();
  repo.write({ "docs/home.md": "# Home\n" });
  expect(wordsOf(repo, "audit")).toEqual(["home.md#baking", "#nowhere"]);
});

test("what was in a folder that became a submodule is not gone, before the commit or after it", () => {
  const grill = { "index.ts": `${declaring("lightGrill")}export const size = process.env.GRILL_SIZE;\n` };
  const repo = project({
    ...OVEN,
    "package.json": '{ "name": "oven", "exports": { ".": "./src/index.ts", "./grill": "./grill/index.ts" } }',
    "grill/index.ts": grill["index.ts"],
    "docs/grill.md":
      'Set `GRILL_SIZE`, then call `lightGrill()` of `grill/index.ts`.\n\n```ts\nimport { lightGrill } from "oven/grill";\n```\n',
  });
  repo.git("rm", "-r", "grill");
  repo.git("-c", "protocol.file.allow=always", "submodule", "add", project(grill).dir, "grill");
  expect(repo.json("impact", "--staged")).toMatchObject({ changes: [], findings: [] });
  expect(wordsOf(repo, "audit")).toEqual([]);
  repo.commit();
  repo.commit(RENAME);
  expect(wordsOf(repo, "audit")).toEqual(["warmOven"]);
});

test("nor is code that moved to a submodule elsewhere", () => {
  const repo = project({
    ...OVEN,
    "src/index.ts": 'export * from "../lib/warm.ts";\n',
    "lib/warm.ts": declaring("warmOven"),
  });
  repo.git(
    "-c",
    "protocol.file.allow=always",
    "submodule",
    "add",
    project({ "warm.ts": declaring("warmOven") }).dir,
    "core",
  );
  repo.write({ lib: null, "src/index.ts": 'export * from "../core/warm.ts";\n' });
  expect(repo.json("impact")).toMatchObject({ exit: 0, warnings: [expect.stringContaining("the submodule core")] });
  repo.commit();
  expect(wordsOf(repo, "audit")).toEqual([]);
});

test("a folder that became a symlink hides no rename", () => {
  const repo = project(OVEN);
  repo.write({ src: null, "core/index.ts": RENAME["src/index.ts"] });
  symlinkSync("core", repo.path("src"));
  repo.git("add", "--all");
  expect(wordsOf(repo, "impact", "--staged")).toEqual(["warmOven"]);
});

// A hard link stands in for a file system that takes two spellings for one file.
test.runIf(process.platform === "linux").each([
  ["caf\u00e9.md", "cafe\u0301.md"],
  ["Guide.md", "guide.md"],
])("a path is spelt as git lists it, %j, where the disk has another spelling", async (listed, onDisk) => {
  const repo = project({ [listed]: "# Page\n", ".gitignore": `${onDisk}\n` });
  linkSync(repo.path(listed), repo.path(onDisk));
  expect(resolveUserPath(await repo.open(), onDisk)).toBe(listed);
  repo.write({ [onDisk]: null });
  repo.write({ [onDisk]: "# Another page\n" });
  expect(resolveUserPath(await repo.open(), onDisk)).toBe(onDisk);
});
