import { expect, test } from "vitest";
import { validateRequest } from "../../mcp-server/src/pull-requests/validate.ts";

const APP = ["DOCWITNESS_APP_ID", "DOCWITNESS_APP_PRIVATE_KEY"];
const GOOD = { sourceRepo: "Acme/shop", docsRepo: "acme/handbook", trustedOwner: "acme" };
const validate = (request) => validateRequest({ ...GOOD, secrets: [...APP, "ANTHROPIC_API_KEY"], ...request });

test("either model's key will do", () => {
  expect(validate({}).proceed).toBe(true);
  expect(validate({ secrets: [...APP, "ANTHROPIC_FOUNDRY_API_KEY"] }).proceed).toBe(true);
});

test.each([
  [{ docsRepo: "acme-evil/handbook" }, "acme-evil/handbook does not belong"],
  [{ sourceRepo: "other/acme" }, "other/acme does not belong"],
  [{ secrets: APP }, "ANTHROPIC_API_KEY or ANTHROPIC_FOUNDRY_API_KEY is not set"],
  [{ secrets: [APP[0], "ANTHROPIC_API_KEY"] }, "DOCWITNESS_APP_PRIVATE_KEY is not set"],
])("%j is a fault", (request, problem) => {
  expect(validate(request)).toEqual({ proceed: false, problems: [expect.stringContaining(problem)] });
});

test("a bot's run that has no secrets stops, and is no fault", () => {
  const sender = { login: "dependabot[bot]", type: "Bot" };
  expect(validate({ sender, secrets: [] })).toMatchObject({ proceed: false, problems: [] });
});

test("a merge by a bot goes on, but not for a stranger's repository", () => {
  const sender = { login: "github-merge-queue[bot]", type: "Bot" };
  expect(validate({ sender }).proceed).toBe(true);
  for (const secrets of [[], [...APP, "ANTHROPIC_API_KEY"]])
    expect(validate({ sender, secrets, docsRepo: "other/docs" }).problems[0]).toContain("does not belong");
});
