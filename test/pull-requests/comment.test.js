import { afterEach, beforeEach, expect, test } from "vitest";
import { annotationsOf } from "../../mcp-server/src/pull-requests/comment/annotations.ts";
import { checkPullRequest } from "../../mcp-server/src/pull-requests/comment/check.ts";
import { FAILURES, startGitHub } from "../support/github.js";
import { project } from "../support/project.js";
import { openPullRequest, REPOSITORY } from "../support/pull-request.js";
import { topicsOf } from "../support/topics.js";

const users = (name, more = "") =>
  `/** Loads one user. */\nexport function ${name}(id: string) {\n  return { id };\n}\n${more}`;
const shop = (files) =>
  project({ "src/users.ts": users("getUser"), "docs/users.md": "# Users\n\nCall `getUser()`.\n", ...files });
const RENAME = { "src/users.ts": users("getUserById") };
const MENDED = { ...RENAME, "docs/users.md": "# Users\n\nCall `getUserById()`.\n" };
let github;

beforeEach(async () => {
  github = await startGitHub();
});
afterEach(() => github.close());

const check = async ({ checkout, env }, options = {}) =>
  checkPullRequest(await checkout.open(), options, { ...env, ...github.env });

test.each(["merge", "head"])(
  "blames a shallow checkout of the %s only for what the pull request broke",
  async (ref) => {
    const origin = shop({ "docs/old.md": "[Gone](gone.md)\n" });
    const pull = openPullRequest(origin, RENAME, { ref, meanwhile: { "docs/new.md": "[Lost](lost.md)\n" } });
    const { findings, comment } = await check(pull, { dryRun: true });
    expect(findings).toMatchObject([{ file: "docs/users.md", line: 3, severity: "error" }]);
    expect(comment.body).toContain("fix: `getUser` → `getUserById`");
    expect(pull.runner.read("summary")).toBe(comment.body);
    expect(github.requests).toEqual([]);
  },
);

test("keeps one comment, on any page, and never edits a copy by somebody else", async () => {
  const origin = shop();
  const broken = openPullRequest(origin, RENAME);
  const copy = "<!-- docwitness:pr-comment -->\nMine";
  for (let at = 0; at < 120; at++) github.addComment(REPOSITORY, 7, copy, at % 2 ? "visitor" : "other[bot]");
  github.addComment(REPOSITORY, 7, "From another workflow");
  expect((await check(broken)).comment.status).toBe("created");
  expect((await check(broken)).comment.status).toBe("unchanged");
  expect((await check(openPullRequest(origin, MENDED))).comment.status).toBe("updated");
  expect(github.comments.map(({ body }) => body)).toEqual([
    ...Array(120).fill(copy),
    "From another workflow",
    expect.stringContaining("All is well"),
  ]);
}, 30_000);

test("says nothing when the docs are kept true, or what had no description is only renamed", async () => {
  const origin = shop({ "src/a.ts": "export function first() {}\n" });
  const result = await check(openPullRequest(origin, { ...MENDED, "src/a.ts": "export function second() {}\n" }));
  expect([result.comment.status, annotationsOf(result), github.comments]).toEqual(["not-needed", "", []]);
});

test("names the topics touched and the change in coverage, and changes no file", async () => {
  const origin = shop();
  await topicsOf(origin).add("accounts", "src/users.ts", { doc: ["docs/users.md"] });
  await topicsOf(origin).add("prose", "docs/**");
  origin.commit();
  const pull = openPullRequest(origin, { "src/users.ts": users("getUser", "export function ban() {}\n") });
  const { comment, topics } = await check(pull, { dryRun: true });
  expect(topics.map(({ slug }) => slug)).toEqual(["accounts"]);
  expect(comment.body).toContain("- `accounts`: changes `src/users.ts`; read `docs/users.md`");
  expect(comment.body).toContain("- `ban` in [`src/users.ts:5`](https://github.test/acme/app/blob/");
  expect(comment.body).toContain("Coverage: 100% (1 of 1) → 50% (1 of 2).");
  expect(pull.checkout.git("status", "--porcelain")).toBe("");
});

test.each([
  ["a fork's token", FAILURES.readOnlyToken, "pull-requests: write"],
  ["a long rate limit", FAILURES.rateLimit(3600), "rate limit exceeded"],
])("still annotates and sums up with %s", async (_, failure, cause) => {
  github.fail(/POST/, failure);
  const pull = openPullRequest(shop(), RENAME);
  const printed = annotationsOf(await check(pull));
  expect(printed).toMatch(new RegExp(`^::error file=docs/users.md,line=3,.*\n::notice .*${cause}`));
  expect(pull.runner.read("summary")).toContain("breaks 1 doc line");
});

test("stays within GitHub's limits on a comment and on annotations, and says what it left out", async () => {
  const links = Array.from({ length: 80 }, (_, at) => `[Gone](gone${at}.md)\n`).join("\n");
  const pull = openPullRequest(shop(), { [`${"文".repeat(70)}/${"書".repeat(70)}.md`]: links });
  const result = await check(pull);
  const [{ body }] = github.comments;
  const listed = body.match(/^- \[/gm).length;
  expect(listed).toBeLessThan(50);
  expect(body).toContain(`- and ${80 - listed} more`);
  expect(pull.runner.read("summary").match(/^- \[/gm)).toHaveLength(80);
  expect(annotationsOf(result)).toMatch(/^(?:::error .*\n){10}::notice .*70 more findings.\n$/);
});

test("the engine's warnings take one of GitHub's ten places for warnings, and repeat no notice", () => {
  const finding = { rule: "broken-link", severity: "warning", file: "a.md", line: 1, column: 1, message: "Gone" };
  const result = { findings: Array(10).fill(finding), comment: { reason: "read-only" } };
  const lines = annotationsOf(result, ["a.js: skipped", "b.js: skipped", "read-only"]).split("\n");
  expect(lines.slice(9)).toEqual([
    "::warning title=docwitness::a.js: skipped%0Ab.js: skipped",
    expect.stringContaining("1 more finding"),
    "::notice title=docwitness::read-only",
    "",
  ]);
});

test("refuses a checkout of the base, which would pass every pull request", async () => {
  await expect(check(openPullRequest(shop(), RENAME, { ref: "main" }))).rejects.toThrow("neither the head");
});

test("says how to check out when the base cannot be fetched", async () => {
  const pull = openPullRequest(shop(), RENAME);
  pull.checkout.git("remote", "set-url", "origin", pull.runner.dir);
  await expect(check(pull)).rejects.toThrow("fetch-depth: 0");
});

test("outside a workflow, compares the branch with the default one", async () => {
  const repo = shop();
  repo.git("checkout", "-b", "topic");
  repo.commit(RENAME);
  const { comment } = await checkPullRequest(await repo.open(), {}, github.env);
  expect(comment).toEqual({ status: "not-posted", body: expect.stringContaining("- `docs/users.md:3`: ") });
  await expect(checkPullRequest(await repo.open(), { sarif: "docs/users.md" }, {})).rejects.toThrow("end in .sarif");
});
