import { expect, test } from "vitest";
import { annotationsOf } from "../../mcp-server/src/pull-requests/comment/annotations.ts";
import { GLAZE_DOC, glaze } from "../support/glaze-reader.js";
import { project } from "../support/project.js";
import { openPullRequest } from "../support/pull-request.js";
import { standInReader } from "../support/reader.js";

/** A project whose one passage is true, and verified. */
function verified() {
  const origin = project({ ...glaze(3), ...GLAZE_DOC });
  origin.run("verify", "--model-command", standInReader().command);
  origin.commit();
  return origin;
}

function check({ checkout, env }, ...flags) {
  const args = ["pr", "comment", "--dry-run", "--fail-on=warning", "--format=json", ...flags];
  const { status, stdout } = checkout.runWith({ ...env, GITHUB_TOKEN: "the-token" }, args);
  return { ...JSON.parse(stdout), exit: status };
}

test("with no model, the comment lists the passages whose verdict the change outdates, and passes", () => {
  const { exit, passages, reading, comment } = check(openPullRequest(verified(), glaze(5)));
  expect([exit, reading]).toEqual([0, undefined]);
  expect(passages).toMatchObject([{ file: "docs/glaze.md" }]);
  expect(comment.body).toMatch(/To verify again.*\n\n- \[`docs\/glaze\.md:\d`.*= 3.*= 5/);
});

test("a damaged file of verdicts is a warning", () => {
  const { exit, warnings } = check(openPullRequest(verified(), { ".docwitness/verdicts/a.jsonl": "{\n" }));
  expect([exit, warnings]).toEqual([0, [expect.stringContaining("a.jsonl:1")]]);
});

test("--verify shows a fault with its proof as a warning that fails nothing, and keeps the token from the model", () => {
  const [pull, reader] = [openPullRequest(verified(), glaze(5)), standInReader()];
  const result = check(pull, "--verify", "--sarif=docs.sarif", "--model-command", reader.command);
  expect(result).toMatchObject({ exit: 0, summary: { errors: 0, warnings: 1 }, passages: [] });
  expect(result.comment.body).toMatch(/contradicts.*It takes five.*src\/glaze\.ts:1 `GLAZE.*read 1 passage of/s);
  expect(JSON.parse(pull.checkout.read("docs.sarif")).runs[0].results).toMatchObject([{ ruleId: "contradicted" }]);
  expect(annotationsOf(result)).toMatch(/^::warning file=docs\/glaze\.md,line=3,.*%0Aproof: src\/glaze\.ts:1 /);
  expect(reader.calls()).toHaveLength(1);
  expect(JSON.stringify(reader.calls())).not.toContain("the-token");
});

test("--verify reads nothing that the change has no bearing on", () => {
  const pull = openPullRequest(project({ ...glaze(5), ...GLAZE_DOC }), { "docs/new.md": "Call `glaze` once.\n" });
  const { findings, reading } = check(pull, "--verify", "--model-command", standInReader().command);
  expect([findings, reading]).toEqual([[], { read: 1, left: 0, calls: 1, end: "done" }]);
});

test.each(["no-such-model-program", "'unclosed"])("the model %s is a warning, and the rest is checked", (command) => {
  const result = check(openPullRequest(verified(), glaze(5)), "--verify", "--model-command", command);
  expect(result).toMatchObject({ exit: 0, reading: { end: "failure" }, passages: [{ file: "docs/glaze.md" }] });
  expect(result.warnings.join()).toContain(command);
  expect(result.comment.body).toContain("could not finish");
});
