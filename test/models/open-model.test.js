import { chmodSync, existsSync, readdirSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { splitCommand } from "../../mcp-server/src/models/command-line.ts";
import { openModel } from "../../mcp-server/src/models/open-model.ts";
import { UserError } from "../../mcp-server/src/repo/errors.ts";
import { emptyFolder, inFolder } from "../support/project.js";

const ECHO = "process.stdout.write(prompt)";

afterEach(() => vi.unstubAllEnvs());

/** A real program that runs `body`, with `prompt`, `log(text)` and `logged()` at hand. */
function standIn(body) {
  const folder = inFolder(emptyFolder());
  const log = JSON.stringify(folder.path("log"));
  const source = `#!/usr/bin/env node
const fs = require("node:fs");
const prompt = fs.readFileSync(0, "utf8");
const log = (text) => fs.appendFileSync(${log}, text);
const logged = () => fs.readFileSync(${log}, "utf8");
${body}`;
  folder.write({ log: "", copilot: source });
  const command = `"${process.execPath}" "${folder.path("copilot")}"`;
  const open = (options) => openModel({ command, gitDirectory: folder.dir, retryDelayMs: 0, ...options });
  return { ...folder, open, logged: () => folder.read("log") };
}

test("a command line is split with no shell", () => {
  expect(splitCommand(String.raw`"C:\My Tools\m.exe" --a='b "c"' $HOME "" *`)).toEqual([
    String.raw`C:\My Tools\m.exe`,
    '--a=b "c"',
    "$HOME",
    "",
    "*",
  ]);
  expect(() => splitCommand("model 'a")).toThrow("a quote is not closed");
  expect(() => openModel({ command: " " })).toThrow("command is empty");
});

test("a command gets the system prompt and the prompt, in an empty folder that is then removed", async () => {
  vi.stubEnv("GIT_DIR", "somewhere");
  const model = standIn(
    "console.log(JSON.stringify({ prompt, cwd: process.cwd(), files: fs.readdirSync('.'), git: process.env.GIT_DIR }))",
  ).open();
  const { cwd, ...seen } = JSON.parse(await model.ask({ system: "Be brief.", prompt: "Grüße", sample: "7" }));
  expect(seen).toEqual({ prompt: "Be brief.\n\nGrüße", files: [] });
  expect(existsSync(cwd)).toBe(false);
});

test("no finished call is repeated, unless its sample differs or its file is damaged", async () => {
  const program = standIn(`log(prompt); ${ECHO}`);
  const first = program.open();
  expect(await Promise.all([first.ask({ prompt: "a" }), first.ask({ prompt: "a" })])).toEqual(["a", "a"]);
  const second = program.open();
  expect(await second.ask({ prompt: "a" })).toBe("a");
  expect([first.calls, second.calls, program.logged()]).toEqual([1, 0, "a"]);

  const replies = program.path("docwitness-tune/replies");
  writeFileSync(join(replies, readdirSync(replies)[0]), "{");
  const third = program.open();
  await Promise.all([third.ask({ prompt: "a" }), third.ask({ prompt: "a", sample: "2" })]);
  expect(program.logged()).toBe("aaa");
});

test("the cap stops new calls, and those under way are kept", async () => {
  const program = standIn(`log(prompt); ${ECHO}`);
  const askAll = (model) => Promise.allSettled(["a", "b", "c"].map((prompt) => model.ask({ prompt })));
  const [a, b, c] = await askAll(program.open({ maxCalls: 2 }));
  expect([a.value, b.value, c.reason.message]).toEqual(["a", "b", expect.stringContaining("cap of 2 model calls")]);
  expect((await askAll(program.open({ maxCalls: 1 }))).map(({ value }) => value)).toEqual(["a", "b", "c"]);
  expect([...program.logged()].sort()).toEqual(["a", "b", "c"]);
});

test("as many calls run at once as are allowed, and no more", async () => {
  const program = standIn(`log("("); setInterval(() => logged().length > 1 && process.exit(log(")")), 50);`);
  const model = program.open({ concurrency: 2 });
  await Promise.all([..."abcde"].map((prompt) => model.ask({ prompt })));
  let running = 0;
  expect(Math.max(...[...program.logged()].map((sign) => (sign === "(" ? ++running : --running)))).toBe(2);
});

test("a call that fails is tried again", async () => {
  const model = standIn(`log("x"); if (logged().length < 3) process.exit(1); ${ECHO}`).open();
  expect([await model.ask({ prompt: "a" }), model.calls]).toEqual(["a", 3]);
});

test.each([
  ["fails", "console.error('Not logged in'); process.exit(2)", {}, "failed (exit 2): Not logged in"],
  ["only complains", "console.error('No quota left')", {}, "printed no reply: No quota left"],
  ["hangs", "setInterval(() => {}, 1000)", { timeoutSeconds: 0.1 }, "gave no reply in 0.1 seconds"],
  ["prints too much", "console.log('x'.repeat(5e6))", {}, "printed more than"],
  ["is absent", "", { command: "docwitness-no-such-model" }, "could not be started"],
])("a model that %s is a clear error, and no other call starts", async (_, body, options, message) => {
  const program = standIn(body);
  const model = program.open({ concurrency: 1, retries: 0, ...options });
  const [first, second] = await Promise.allSettled([model.ask({ prompt: "a" }), model.ask({ prompt: "b" })]);
  expect(first.reason).toBeInstanceOf(UserError);
  expect(first.reason.message).toContain(message);
  expect([second.reason, model.calls]).toEqual([first.reason, 1]);
  expect(existsSync(program.path("docwitness-tune"))).toBe(false);
});

test("cancelling ends a call", async () => {
  const model = standIn("setInterval(() => {}, 1000)").open({ signal: AbortSignal.timeout(100) });
  await expect(model.ask({ prompt: "a" })).rejects.toMatchObject({ name: "TimeoutError" });
});

test.skipIf(process.platform === "win32")("Copilot reads the prompt from stdin, and may use no tool", async () => {
  const program = standIn("console.log(JSON.stringify([prompt, process.env.COPILOT_ALLOW_ALL, ...process.argv]))");
  chmodSync(program.path("copilot"), 0o755);
  vi.stubEnv("PATH", `${program.dir}${delimiter}${process.env.PATH}`);
  vi.stubEnv("COPILOT_ALLOW_ALL", "true");
  vi.stubEnv("COPILOT_HOME", program.path("absent"));
  const model = openModel({ provider: "copilot", model: "small" });
  const [prompt, allowAll, ...args] = JSON.parse(await model.ask({ prompt: "a" }));
  expect([prompt, allowAll]).toEqual(["a", "false"]);
  expect(args).toEqual(expect.arrayContaining(["--silent", "--available-tools=none", "--model=small"]));
});

test.skipIf(process.platform === "win32")(
  "Copilot gets its own home, with only the sign-in and the model",
  async () => {
    const program = standIn(`const { COPILOT_HOME: home, COPILOT_PROVIDERS_CONFIG: providers } = process.env;
    const files = fs.readdirSync(home).map((name) => [name, JSON.parse(fs.readFileSync(home + "/" + name))]);
    const othersMayRead = (fs.statSync(home + "/config.json").mode & 0o077) !== 0;
    console.log(JSON.stringify({ home, providers, othersMayRead, files: Object.fromEntries(files) }));`);
    const user = { host: "https://example.com", login: "a" };
    const signIn = { loggedInUsers: [user], lastLoggedInUser: user, authTokens: { a: { token: "scripted" } } };
    program.write({
      "own/config.json": `// Managed.\n${JSON.stringify({ ...signIn, installedPlugins: [{ name: "a" }] })}`,
      "own/settings.json": '{ "model": "small", "proxyUrl": "http://127.0.0.1:1", "hooks": {}, }',
      "own/mcp-config.json": "{}",
      "own/providers.json": "{}",
    });
    chmodSync(program.path("copilot"), 0o755);
    vi.stubEnv("PATH", `${program.dir}${delimiter}${process.env.PATH}`);
    vi.stubEnv("COPILOT_HOME", program.path("own"));
    vi.stubEnv("COPILOT_PROVIDERS_CONFIG", undefined);
    const { home, ...seen } = JSON.parse(await openModel({ provider: "copilot" }).ask({ prompt: "a" }));
    expect(seen).toEqual({
      files: { "config.json": signIn, "settings.json": { model: "small", proxyUrl: "http://127.0.0.1:1" } },
      providers: program.path("own/providers.json"),
      othersMayRead: false,
    });
    expect(existsSync(home)).toBe(false);
  },
);
