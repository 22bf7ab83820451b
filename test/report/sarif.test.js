import { expect, test } from "vitest";
import { toSarif } from "../../mcp-server/src/report/sarif.ts";

const GONE = {
  rule: "broken-link",
  severity: "error",
  file: "a.md",
  line: 1,
  column: 1,
  text: "x.md",
  message: "Gone",
};
const runOf = (findings) => JSON.parse(toSarif(findings, [])).runs[0];
const fingerprintsOf = (...findings) => runOf(findings).results.map((each) => each.partialFingerprints);

test("each rule has the description and the help that code scanning shows", () => {
  for (const { id, fullDescription, help } of runOf([]).tool.driver.rules) {
    expect(fullDescription.text).toMatch(/^A doc .{10,900}\.$/);
    expect(help.text).toContain(`docwitness-ignore-next-line ${id}`);
  }
});

test("a fingerprint survives a moved line, tells findings apart, and leaves upload-sarif its own key", () => {
  const before = fingerprintsOf(GONE, { ...GONE, line: 2 }, { ...GONE, file: "b.md" });
  expect(new Set(before.map((each) => JSON.stringify(each))).size).toBe(3);
  expect(fingerprintsOf({ ...GONE, line: 9 })).toEqual([before[0]]);
  expect(Object.keys(before[0])).toEqual(["docwitnessFinding/v1"]);
});

test("a reader's proof is a related location, and its words make no link", () => {
  const proof = { file: "src/a b.ts", line: 4, text: "list[0](1)" };
  expect(runOf([{ ...GONE, rule: "contradicted", proof }]).results[0].relatedLocations).toMatchObject([
    {
      physicalLocation: { artifactLocation: { uri: "src/a%20b.ts" }, region: { startLine: 4 } },
      message: { text: String.raw`proof: list\[0\](1)` },
    },
  ]);
});

test("past GitHub's limit the gravest findings are kept, and the log says so", () => {
  const { results, invocations } = runOf([...Array(25_001).fill({ ...GONE, severity: "info" }), GONE]);
  expect([results.length, results[0].level]).toEqual([25_000, "error"]);
  expect(invocations[0].toolExecutionNotifications[0].message.text).toContain("least grave 2 findings");
});
