import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { runHook } from "../../mcp-server/src/hooks/run-hook.ts";
import { warmUp } from "../../mcp-server/src/hooks/warm-up.ts";
import { Workspace } from "../../mcp-server/src/mcp/workspace.ts";
import { contextOf, converseIn, LIMIT, PATIENT } from "../support/conversation.js";
import { isolatedEnv, LAUNCHER, project } from "../support/project.js";

const USERS = "src/users.ts";
const LOG = ".git/docwitness-hooks/debug.log";
const users = (name, body = "return { id };") => `export function ${name}(id: string) {\n  ${body}\n}\n`;
const FILES = { [USERS]: users("getUser"), "docs/users.md": "# Users\n\nCall `getUser` first.\n" };
const RENAMED = { [USERS]: users("findUser") };
const FIX = 'docs/users.md:3: replace "getUser" with "findUser"';

const converse = (files = {}) => converseIn(project({ ...FILES, ...files }));

describe("two conversations in one work tree", () => {
  const ORDERS = { "src/orders.ts": users("getOrder"), "docs/orders.md": "Call `getOrder`.\n" };
  const other = { session: "two" };

  test("one that edited nothing is not sent back for the other's rename", async () => {
    const { hook, edit, stop } = await converse();
    await hook("PreToolUse");
    await edit(USERS, users("findUser"), other);
    await edit("docs/new.md", "See [this](lost.md).\n", other);
    expect(await stop()).toBeUndefined();
    expect(await stop(other)).toContain(FIX);
  });

  test("a shell edit to a file counts from where the other left it", async () => {
    const { hook, edit, bash, stop } = await converse({
      ...ORDERS,
      [USERS]: users("getUser") + users("getRole"),
      "roles.md": "`getRole`\n",
    });
    await hook("PreToolUse");
    await edit(USERS, users("findUser") + users("getRole"), other);
    await bash({ [USERS]: users("findUser") + users("findRole"), "src/orders.ts": users("findOrder") });
    expect((await stop()).match(/(?<=replace ")\w+/g)).toEqual(["getOrder", "getRole"]);
  });

  test("where both edit one file, each answers for its own lines", async () => {
    const { repo, hook, edit, bash, stop } = await converse({ [USERS]: FILES[USERS] + users("last") });
    await hook("PreToolUse", other);
    await bash({ [USERS]: users("findUser") + users("last") });
    await edit(USERS, `${repo.read(USERS)}// A remark.\n`, other);
    expect(await stop()).toContain(FIX);

    const second = await converse({ [USERS]: FILES[USERS] + users("last") });
    await second.hook("PreToolUse");
    await second.edit(USERS, users("findUser") + users("last"), other);
    await second.edit(USERS, `${second.repo.read(USERS)}// A remark.\n`);
    expect(await second.stop()).toBeUndefined();
  });

  test("an edit before this turn excuses nothing", async () => {
    const { edit, bash, stop } = await converse();
    await edit(USERS, `${FILES[USERS]}// Looks nothing up yet.\n`, other);
    await bash(RENAMED);
    expect(await stop()).toContain(FIX);
  });

  test("the text of a file that git ignores is not kept", async () => {
    const { repo, edit } = await converse({ ".gitignore": ".env\n" });
    await edit(".env", "KEY=first\n");
    await edit(".env", "KEY=second\n");
    const notes = readdirSync(repo.path(".git/docwitness-hooks")).map((name) =>
      repo.read(`.git/docwitness-hooks/${name}`),
    );
    expect(notes.join()).not.toContain("KEY=");
  });
});

describe("after an edit", () => {
  test("a rename is told once in each conversation", async () => {
    const { edit } = await converse();
    expect(await edit(USERS, users("findUser"))).toContain(FIX);
    expect(await edit(USERS, users("getUser"))).toBeUndefined();
    expect(await edit(USERS, users("findUser"))).toBeUndefined();
    await edit(USERS, users("getUser"));
    expect(await edit(USERS, users("findUser"), { session: "two" })).toContain(FIX);
  });

  test.each([
    ["py", "def get_user(id):\n    return id\n", "get_user", "find_user"],
    ["go", "package users\n\nfunc GetUser(id int) int { return id }\n", "GetUser", "FindUser"],
    ["rs", "pub fn get_user(id: u8) -> u8 { id }\n", "get_user", "find_user"],
  ])("a rename in a .%s file is told", async (extension, text, name, heir) => {
    const path = `src/lib.${extension}`;
    const { edit } = await converse({ [path]: text, "README.md": `Call \`${name}\`.\n` });
    expect(await edit(path, text.replace(name, heir))).toContain(`README.md:1: replace "${name}" with "${heir}"`);
  });

  test("a body, a private name, a test and older drift are passed over", async () => {
    const { repo, edit, stop } = await converse({
      "src/cache.ts": "function warmCache() {}\nexport const size = 1;\n",
      "test/users.test.ts": users("makeUser"),
      "README.md": "See `makeUser` and [this](gone.md).\n",
    });
    expect(await edit(USERS, users("getUser", "return id;"))).toBeUndefined();
    expect(await edit("src/cache.ts", "function fillCache() {}\nexport const size = 1;\n")).toBeUndefined();
    expect(await edit("test/users.test.ts", users("buildUser"))).toBeUndefined();
    expect(await edit("README.md", `# Shop\n\n${repo.read("README.md")}`)).toBeUndefined();
    expect(await stop()).toBeUndefined();
    expect(existsSync(repo.path(LOG))).toBe(false);
  });

  test("a rename waits until the file parses", async () => {
    const { edit } = await converse();
    expect(await edit(USERS, "export function findUser(id: string) {\n")).toBeUndefined();
    expect(await edit(USERS, users("findUser"))).toContain(FIX);
  });

  test("a rename in two edits still has its new name", async () => {
    const { edit } = await converse();
    expect(await edit(USERS, users("getUser") + users("findUser"))).toBeUndefined();
    expect(await edit(USERS, users("findUser"))).toContain(FIX);
  });

  test("a rename is told by the time that its re-export has followed", async () => {
    const index = (name) => `export { ${name} } from "./users.ts";\n`;
    const { edit } = await converse({
      "package.json": '{ "name": "shop", "main": "src/index.ts" }',
      "src/index.ts": index("getUser"),
      "docs/users.md": '# Users\n```ts\nimport { getUser } from "shop";\n```\n',
    });
    const alerts = [await edit(USERS, users("findUser")), await edit("src/index.ts", index("findUser"))];
    expect(alerts.filter(Boolean)).toEqual([expect.stringContaining(FIX)]);
  });

  test("lines that are not proven wrong are added to an alert, but raise none", async () => {
    const { edit } = await converse({
      "package.json": '{ "name": "shop", "main": "src/users.ts" }',
      "docs/start.md": '```ts\nimport { getUser } from "shop";\ngetUser("a");\n```\n',
    });
    const taking = (more) => users("getUser").replace("id: string", `id: string, ${more}`);
    expect(await edit(USERS, taking("cached?: boolean"))).toBeUndefined();
    const alert = await edit(USERS, taking("cached: boolean"));
    expect(alert).toContain("- docs/start.md:3: ");
    expect(alert).toMatch(/Also check where "getUser" is named: .*docs\/users\.md:3/);
  });

  test("an invented name is caught as it is written", async () => {
    const { edit } = await converse({ "package.json": '{ "name": "shop", "main": "src/users.ts" }' });
    const alert = await edit("docs/new.md", '```ts\nimport { getUsers } from "shop";\n```\n');
    expect(alert).toMatch(/docs\/new\.md:2: .*"getUsers" with "getUser"/);
  });

  test("an alert stays short, and the repository's text stays quoted", async () => {
    const { edit } = await converse();
    const links = Array.from({ length: 80 }, (_, index) => `[a](gone-${index}.md)\n`).join("");
    const alert = await edit("docs/<a-b> c.md", links);
    expect(alert.length).toBeLessThan(1500);
    expect(alert).toContain('- "docs/\\u003ca-b> c.md":1: "');
    expect(alert).toMatch(/\n\d+ more not shown/);
  });
});

describe("at Stop", () => {
  test("a change by any tool is told once, committed or not", async () => {
    const { repo, bash, stop } = await converse();
    await bash(RENAMED);
    repo.commit();
    expect(await stop()).toContain(FIX);
    await bash({ [USERS]: users("getUser") });
    expect(await stop()).toBeUndefined();
    await bash(RENAMED);
    expect(await stop()).toBeUndefined();
  });

  test("an alert that went unheeded is repeated, but not in a turn that a hook has prolonged", async () => {
    const [first, second] = [await converse(), await converse()];
    for (const { edit } of [first, second]) await edit(USERS, users("findUser"));
    expect(await first.stop({ stopHookActive: "false" })).toContain(FIX);
    expect(await second.stop({ stopHookActive: "true" })).toBeUndefined();
  });

  test("the user's work is not blamed, though Claude edits and commits that file", async () => {
    const { repo, bash, stop } = await converse();
    repo.write({ ...RENAMED, "notes.md": "[a](gone.md)\n", "logo.png": Buffer.from([0, 1, 2, 255, 0]) });
    await bash({ [USERS]: users("findUser", "return id;") });
    repo.commit();
    expect(await stop()).toBeUndefined();
  });

  test.each(["finished", "interrupted"])("nor is what the user does after a turn has been %s", async (end) => {
    const { repo, bash, stop } = await converse();
    await bash({}, { prompt: "first" });
    if (end === "finished") await stop();
    repo.write(RENAMED);
    await bash({}, { prompt: "second" });
    expect(await stop()).toBeUndefined();
  });

  test("nor is what a checkout brings in", async () => {
    const { repo, bash, stop } = await converse();
    repo.git("checkout", "-b", "theirs");
    repo.commit(RENAMED);
    repo.git("checkout", "main");
    await bash({});
    repo.git("checkout", "theirs");
    expect(await stop()).toBeUndefined();
  });
});

test.each([
  ["post-edit", [false, true]],
  ["stop", [true, false]],
])("hooks.%s turns that hook off", async (key, heard) => {
  const { edit, stop } = await converse({ ".docwitness.yml": `hooks:\n  ${key}: false\n` });
  expect([await edit(USERS, users("findUser")), await stop()].map(Boolean)).toEqual(heard);
});

test("a fault is silent, and its cause is in the log", async () => {
  const { repo, edit } = await converse({ ".docwitness.yml": "hooks:\n  stop: perhaps\n" });
  expect(await edit(USERS, users("findUser"))).toBeUndefined();
  expect(repo.read(LOG)).toMatch(/PostToolUse: .*hooks\.stop/);
});

test("work that never ends is given up", async () => {
  const repo = project(FILES);
  vi.stubEnv(LIMIT, "1");
  const door = { folder: repo.dir, open: () => new Promise(() => {}) };
  expect(await runHook(door, { event: "PreToolUse", session: "one" })).toBeUndefined();
  expect(repo.read(LOG)).toContain("PreToolUse: gave up after 1 ms");
});

test.each([true, false])("with warm-up: %s, the cache is filled or left alone", async (isOn) => {
  const repo = project({ ...FILES, ".docwitness.yml": `hooks:\n  warm-up: ${isOn}\n` });
  await warmUp({ folder: repo.dir, open: () => new Workspace(repo.dir).open() }, new AbortController().signal);
  expect(readdirSync(repo.path(".git")).filter((name) => name.startsWith("doc"))).toEqual(isOn ? ["docwitness"] : []);
});

test("the command shares the server's notes, and exits 0 whatever it is given", async () => {
  const { repo, bash, stop } = await converse();
  const run = (input) =>
    spawnSync(process.execPath, [LAUNCHER, "hook"], {
      cwd: repo.dir,
      env: { ...isolatedEnv, [LIMIT]: PATIENT },
      input,
      encoding: "utf8",
    });
  await bash(RENAMED);
  const edited = {
    hook_event_name: "PostToolUse",
    session_id: "one",
    tool_input: { file_path: repo.path(USERS) },
    tool_response: { originalFile: FILES[USERS] },
  };
  expect(contextOf(run(JSON.stringify(edited)).stdout)).toContain(FIX);
  expect(run(JSON.stringify({ hook_event_name: "Stop", session_id: "one" })).stdout).toContain("docs/users.md:3");
  expect(await stop()).toBeUndefined();
  expect(run("not JSON")).toMatchObject({ status: 0, stdout: "", stderr: "" });
});

test("a repository that takes too long does not take another's alert with it", async () => {
  const [quick, slow] = [project(FILES), project(FILES)];
  const door = { folder: quick.dir, addedFolders: async () => [slow.dir] };
  const open = (folder) => (folder === quick.dir ? quick : slow).open();
  await runHook({ ...door, open }, { event: "PreToolUse", session: "one" });
  quick.write(RENAMED);
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(vi.useRealTimers);
  const stalling = (folder) => (folder === quick.dir ? open(folder) : new Promise(() => vi.runAllTimers()));
  expect(contextOf(await runHook({ ...door, open: stalling }, { event: "Stop", session: "one" }))).toContain(FIX);
});
