import fs from "node:fs";
import { afterEach, describe, expect, test, vi } from "vitest";
import { writeWhole } from "../../mcp-server/bundling/write-whole.cjs";
import { replaceFile } from "../../mcp-server/src/repo/atomic-write.ts";
import { emptyFolder, inFolder } from "../support/project.js";

const PLATFORM = process.platform;
afterEach(() => {
  Object.defineProperty(process, "platform", { value: PLATFORM });
  vi.restoreAllMocks();
});

/** A file on `platform` whose first renames fail with `codes`. */
function busyFile(platform, codes) {
  const folder = inFolder(emptyFolder());
  folder.write({ "a.md": "old" });
  Object.defineProperty(process, "platform", { value: platform });
  const rename = vi.spyOn(fs, "renameSync");
  for (const code of codes) {
    rename.mockImplementationOnce(() => {
      throw Object.assign(new Error(code), { code });
    });
  }
  const left = () => fs.readdirSync(folder.dir).map((name) => folder.read(name));
  return { path: folder.path("a.md"), left, tries: () => rename.mock.calls.length };
}

describe.each([replaceFile, writeWhole].map((write) => ({ write, name: write.name })))("$name", ({ write }) => {
  test("on Windows, waits for a file that is busy", () => {
    const { path, left } = busyFile("win32", ["EPERM", "EACCES", "EBUSY"]);
    write(path, Buffer.from("new"));
    expect(left()).toEqual(["new"]);
  });

  test.each([
    { platform: "win32", code: "EPERM", tries: 8 },
    { platform: "win32", code: "ENOSPC", tries: 1 },
    { platform: "linux", code: "EPERM", tries: 1 },
  ])("on $platform, gives up on $code after try $tries, and leaves only the old file", ({ platform, code, tries }) => {
    const file = busyFile(platform, Array(20).fill(code));
    expect(() => write(file.path, Buffer.from("new"))).toThrow(code);
    expect([file.tries(), file.left()]).toEqual([tries, ["old"]]);
  });
});
