import { expect, test } from "vitest";
import { project } from "../support/project.js";

const config = (text) => ({ ".docwitness.yml": text });

test.each([
  [["stale", "--nope"], {}, "--nope"],
  [["stale", "--threshold", "many"], {}, "--threshold"],
  [["stale", "--threshold", "-1"], {}, "--threshold"],
  [["stale", "--format", "xml"], {}, "xml"],
  [["stale", "-C", "nowhere"], {}, "nowhere"],
  [["stale", "--path", "nowhere"], {}, "nowhere"],
  [["stale", "--path", ".."], {}, "outside the repository"],
  [["stail"], {}, "Did you mean stale"],
  [["stale"], config("stale-docs:\n  threshold: soon\n"), ".docwitness.yml: stale-docs.threshold"],
  [["stale"], config("stale-docs: [\n"), ".docwitness.yml: not valid YAML"],
  [["stale"], config("version: 2\n"), "update docwitness"],
  [["stale"], config('version: "1"\n'), "version: expected the number 1, without quotes"],
  [["stale"], config("version: 0\n"), "version: expected the number 1"],
])("%j is exit 3 with one line", (args, files, cause) => {
  const { status, stdout, stderr } = project({ "a.md": "# A\n", ...files }).run(...args);
  expect({ status, stdout, lines: stderr.trimEnd().split("\n").length }).toEqual({ status: 3, stdout: "", lines: 1 });
  expect(stderr).toContain(cause);
});

test("an unknown key and unreadable files are warnings, and the rest is still checked", () => {
  const repo = project({
    ...config("stale-docs:\n  treshold: 3\n  ignore:\n"),
    "good.md": "# Good\n",
    "picture.md": Buffer.from([0x89, 0x50, 0, 0, 0xff, 1, 2]),
    "front.md": "---\ntitle: [\n---\n# Front\n",
    "src/broken.ts": "export function (",
  });
  const { warnings, docs, exit } = repo.json("stale");
  expect(warnings.map((warning) => warning.split(":")[0])).toEqual([
    ".docwitness.yml",
    "front.md",
    "picture.md",
    "src/broken.ts",
  ]);
  expect([docs.map((doc) => doc.file), exit]).toEqual([["front.md", "good.md"], 0]);
});
