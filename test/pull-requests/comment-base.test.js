// What `pr comment` compares in a runner, for each event and each kind of checkout.
import { describe, expect, test } from "vitest";
import { checkPullRequest } from "../../mcp-server/src/pull-requests/comment/check.ts";
import { project } from "../support/project.js";
import { checkOut, openPullRequest, runnerFor } from "../support/pull-request.js";

const users = (name) => ({ "src/users.ts": `export function ${name}(id: string) {\n  return { id };\n}\n` });
const shop = () =>
  project({
    ...users("getUser"),
    "docs/users.md": "Call `getUser()`.\n",
    "docs/flow.png": "\0png",
    "ci/run": "make\n",
  });
const RENAME = users("getUserById");
const BROKEN = [{ file: "docs/users.md", severity: "error" }];
const repository = { default_branch: "main" };
const DEPTHS = [
  ["shallow", ["--depth=1"]],
  ["full", []],
];

const check = async (checkout, event, options = {}, env = {}) =>
  checkPullRequest(await checkout.open(), options, { ...runnerFor(event).env, ...env });
const isMissing = (checkout, id) =>
  checkout.git("rev-list", "--objects", "--all", "--missing=print").includes(`?${id}`);

describe.each(DEPTHS)("in a %s checkout", (_, flags) => {
  test("a merge group is compared with its own base, and gets no comment", async () => {
    const origin = shop();
    origin.git("checkout", "-b", "release");
    const [base_sha, head_sha] = [origin.commit({ "old.md": "[Gone](gone.md)\n" }), origin.commit(RENAME)];
    const checkout = checkOut(origin, "release", flags);
    const result = await check(checkout, { merge_group: { base_sha, head_sha }, repository });
    expect(result).toMatchObject({ base: base_sha, findings: BROKEN });
    expect(result.comment).toEqual({ status: "not-posted", body: expect.any(String) });
    expect(checkout.git("rev-parse", "--is-shallow-repository")).toBe(String(flags.length > 0));
  });

  test("a push to the default branch is compared with what was there before", async () => {
    const origin = shop();
    const [before, , after] = [origin.git("rev-parse", "HEAD"), origin.commit(RENAME), origin.commit()];
    const result = await check(checkOut(origin, "main", flags), { before, after, repository });
    expect(result).toMatchObject({ base: before, findings: BROKEN });
  });

  test("a second push to a topic branch, or a manual run on it, does not pass what the first broke", async () => {
    const origin = shop();
    origin.git("checkout", "-b", "topic");
    const [before, after] = [origin.commit(RENAME), origin.commit()];
    for (const event of [{ before, after }, {}])
      expect((await check(checkOut(origin, "topic", flags), { ...event, repository })).findings).toMatchObject(BROKEN);
  });

  test("HEAD is never its own base", async () => {
    const origin = shop();
    const after = origin.commit(RENAME);
    const checkout = checkOut(origin, "main", flags);
    const created = { before: "0".repeat(40), after, repository };
    for (const event of [{ schedule: "0 0 * * *" }, { repository }, created])
      await expect(check(checkout, event)).rejects.toThrow("no change to check");
    await expect(check(checkout, {}, { since: "HEAD" })).rejects.toThrow("no change to check");
  });
});

test("a checkout that holds nothing of the change is refused, even with --since", async () => {
  const origin = shop();
  const [base, head] = [origin.commit(), "a".repeat(40)];
  const checkout = checkOut(origin, "main", []);
  const pull_request = { number: 7, base: { sha: base }, head: { sha: head } };
  const target = { GITHUB_EVENT_NAME: "pull_request_target", GITHUB_SHA: base };
  await expect(check(checkout, { pull_request }, { since: "HEAD~" }, target)).rejects.toThrow(
    "run this on pull_request",
  );
  await expect(check(checkout, { merge_group: { base_sha: base, head_sha: head } })).rejects.toThrow("not the head");
});

describe.each(DEPTHS)("in a %s partial clone", (_, flags) => {
  test.each(["blob:none", "tree:0"])("made with %s, what is compared is fetched", async (filter) => {
    const { checkout, env } = openPullRequest(shop(), RENAME, { fetch: [...flags, `--filter=${filter}`] });
    expect((await checkPullRequest(await checkout.open(), { dryRun: true }, env)).findings).toMatchObject(BROKEN);
  });

  test("that is sparse, HEAD's own files are fetched too, but no image that is unchanged", async () => {
    const origin = shop();
    const { checkout, env } = openPullRequest(origin, RENAME, { fetch: [...flags, "--filter=blob:none"], cone: "ci" });
    expect((await checkPullRequest(await checkout.open(), { dryRun: true }, env)).findings).toMatchObject(BROKEN);
    expect(isMissing(checkout, origin.git("rev-parse", "main:docs/flow.png"))).toBe(true);
    expect(checkout.git("status", "--porcelain")).toBe("");
  });
});

test("a partial clone whose files cannot be fetched is not passed", async () => {
  const { checkout, runner, env } = openPullRequest(shop(), RENAME, { fetch: ["--filter=blob:none"] });
  checkout.git("remote", "set-url", "origin", runner.dir);
  await expect(checkPullRequest(await checkout.open(), {}, env)).rejects.toThrow("without filter and sparse-checkout");
});

test("outside a runner nothing is fetched", () => {
  const origin = shop();
  const { checkout } = openPullRequest(origin, RENAME, { fetch: ["--filter=blob:none"] });
  checkout.run("pr", "comment", "--since", "HEAD~");
  expect(isMissing(checkout, origin.git("rev-parse", "main:src/users.ts"))).toBe(true);
});
