// Windows is played here: the code is told that it runs there, and cmd.exe and taskkill.exe are scripts that report
// what they were asked. What the real ones then do is not tested.
import { once } from "node:events";
import { chmodSync } from "node:fs";
import { delimiter } from "node:path";
import { text } from "node:stream/consumers";
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { emptyFolder, inFolder } from "../support/project.js";

const PLATFORM = process.platform;
const REPORT = `#!${process.execPath}
const [, file, ...args] = process.argv;
console.log(JSON.stringify({ file, args, guard: process.env.NoDefaultCurrentDirectoryInExePath }));
if (args.join().includes("hang")) setInterval(() => {}, 1000);`;
const TASKKILL = `#!${process.execPath}
require("node:fs").appendFileSync(__filename + ".log", process.argv.slice(2).join(" "));
process.kill(Number(process.argv[3]));`;

describe.skipIf(PLATFORM === "win32")("on Windows", () => {
  let startProgram;
  let runOnce;
  let runAgent;
  beforeAll(async () => {
    // cross-spawn reads it when it is loaded.
    Object.defineProperty(process, "platform", { value: "win32" });
    ({ startProgram } = await import("../../mcp-server/src/repo/start-program.ts"));
    ({ runOnce } = await import("../../mcp-server/src/models/run-once.ts"));
    ({ runAgent } = await import("../../mcp-server/src/pull-requests/agent.ts"));
  });
  afterAll(() => Object.defineProperty(process, "platform", { value: PLATFORM }));
  afterEach(() => vi.unstubAllEnvs());

  /** A machine with these programs, whose PATH has `npm/` and `tools/`, and whose working folder is `repo/`. */
  function machine(...programs) {
    const disk = inFolder(emptyFolder());
    const contentOf = (name) => (name.endsWith(".cmd") ? "@echo off" : REPORT);
    const files = Object.fromEntries(["System32/cmd.exe", ...programs].map((name) => [name, contentOf(name)]));
    files["System32/taskkill.exe"] = TASKKILL;
    disk.write({ ...files, "repo/README.md": "", "System32/taskkill.exe.log": "" });
    for (const name of Object.keys(files)) chmodSync(disk.path(name), 0o755);
    vi.stubEnv("PATH", [".", "", disk.path("npm"), `"${disk.path("tools")}"`].join(delimiter));
    vi.stubEnv("SystemRoot", disk.dir);
    vi.stubEnv("comspec", undefined);
    const start = (program, args = [], more = {}) => startProgram(program, args, { cwd: disk.path("repo"), ...more });
    return { ...disk, start, run: async (...words) => JSON.parse(await text(start(...words).stdout)) };
  }

  test("a command that npm installed goes to cmd.exe by its full path, with each argument quoted", async () => {
    const { run, path } = machine("npm/claude", "npm/claude.cmd");
    const { file, args, guard } = await run("claude", ["a & b", '{"c":"^|"}', "%PATH%"]);
    expect([file, guard]).toEqual([path("System32/cmd.exe"), "1"]);
    expect(args.at(-1)).toContain(`"${path("npm/claude.cmd")}" "a & b" "{""c"":""^|""}" `);
    // An empty piece of another variable breaks the name up, so that it is not expanded.
    expect(args.at(-1)).toContain('"%%cd:~,%PATH%%cd:~,%"');
  });

  test("a line end is refused for a batch file, and reaches a native program as it is", async () => {
    const { start, run, path } = machine("npm/claude.cmd", "tools/model.exe");
    expect(() => start("claude", ["a\nb"])).toThrow("line breaks");
    expect(await run("model", ["a\nb"])).toMatchObject({ file: path("tools/model.exe"), args: ["a\nb"] });
  });

  test("a program in the working folder starts only when it is named by its path", async () => {
    const { start, run, path } = machine("repo/model.exe", "repo/other.exe", "repo/cmd.exe", "tools/model.exe");
    expect((await run("model")).file).toBe(path("tools/model.exe"));
    expect(() => start("other")).toThrow("ENOENT");
    expect((await run("./other")).file).toBe(path("repo/other.exe"));
  });

  test("cancelling ends what the batch file started, and nothing once it has ended", async () => {
    const { start, read } = machine("npm/claude.cmd");
    const cancel = new AbortController();
    const child = start("claude", ["hang"], { signal: cancel.signal }).on("error", () => {});
    await once(child.stdout, "data");
    const closed = new Promise((settle) => child.on("close", settle));
    cancel.abort();
    await closed;
    child.kill();
    expect([child.killed, read("System32/taskkill.exe.log")]).toEqual([true, `/pid ${child.pid} /t /f`]);
  });

  test("a model and the agent start from a batch file, and say so when there is none", async () => {
    const { dir } = machine("npm/claude.cmd");
    expect((await runOnce({ words: ["claude"], input: "" }, 60)).reply).toContain("claude.cmd");
    expect((await runAgent(dir, dir, {})).log).toContain("claude.cmd");
    machine();
    const failure = expect.stringContaining("could not be started (spawn claude ENOENT)");
    expect(await runOnce({ words: ["claude"], input: "" }, 60)).toEqual({ failure, isLasting: true });
    expect(await runAgent(dir, dir, {})).toEqual({ log: "", failure });
  });
});
