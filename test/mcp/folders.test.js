import { join } from "node:path";
import { expect, test } from "vitest";
import { connect } from "../support/mcp-client.js";
import { OVEN, RENAME, renamedOven } from "../support/oven.js";
import { emptyFolder, inFolder, project } from "../support/project.js";

const PATIENT = { DOCWITNESS_HOOK_LIMIT_MS: "60000" };
const OUTSIDE = { isError: true, content: [{ text: expect.stringMatching(/is outside.*--allow/) }] };

async function serverIn({ dir }, options) {
  const client = await connect(dir, PATIENT, options);
  const call = (name, args = {}, id) =>
    client.callTool({ name, arguments: args, _meta: { "claudecode/toolUseId": id } });
  const hook = async (event, rest) =>
    JSON.parse((await call("run_hook", { event, session: "one", ...rest })).content[0].text).hookSpecificOutput
      ?.additionalContext;
  return { client, call, hook };
}

test("each call works in the work tree that its own hook named, and says which", async () => {
  const repo = renamedOven({ ".gitignore": ".claude\n" });
  const trees = { inside: repo.worktree(repo.path(".claude/worktrees/job")), outside: repo.worktree(), main: repo };
  const { call, hook } = await serverIn(repo);
  for (const [toolUse, { dir }] of Object.entries(trees)) await hook("PreToolUse", { cwd: join(dir, "src"), toolUse });
  for (const id of ["inside", "outside"]) {
    expect((await call("fix_docs", { write: true, paths: ["README.md"] }, id)).structuredContent.root).toBe(
      trees[id].dir,
    );
    expect(trees[id].read("README.md")).toContain("heatOven");
  }
  expect(repo.git("status", "--short")).toBe("");
  expect((await call("audit_docs", {}, "main")).structuredContent).toMatchObject({
    root: repo.dir,
    summary: { errors: 1 },
  });
});

test("a call with no id works where the last hook was, until that worktree is removed", async () => {
  const repo = renamedOven();
  const tree = repo.worktree();
  const { call, hook } = await serverIn(repo);
  await hook("PreToolUse", { cwd: tree.dir });
  expect((await call("audit_docs")).structuredContent.root).toBe(tree.dir);
  repo.git("worktree", "remove", tree.dir);
  expect((await call("audit_docs")).structuredContent.root).toBe(repo.dir);
});

test("a hook's folder opens no repository that is not allowed, and the call does not fall back on the server's", async () => {
  const [repo, stranger] = [renamedOven(), renamedOven()];
  const { call, hook } = await serverIn(repo);
  await hook("PreToolUse", { cwd: stranger.dir });
  expect(await call("fix_docs", { write: true })).toMatchObject(OUTSIDE);
  expect([repo, stranger].map((each) => each.git("status", "--short"))).toEqual(["", ""]);
});

test("the client's roots are allowed for as long as it lists them", async () => {
  const [repo, added] = [project(OVEN), renamedOven()];
  const roots = [repo.dir, "/no/such/folder"];
  const { client, call } = await serverIn(repo, { roots });
  const audit = () => call("audit_docs", { directory: added.dir });
  expect(await audit()).toMatchObject(OUTSIDE);
  roots.push(added.dir);
  expect((await audit()).structuredContent.summary.errors).toBe(1);
  roots.pop();
  await client.sendRootsListChanged();
  expect(await audit()).toMatchObject(OUTSIDE);
});

test("so is each folder of --allow", async () => {
  const others = [renamedOven(), renamedOven()];
  const { call } = await serverIn(project(OVEN), { flags: others.flatMap(({ dir }) => ["--allow", dir]) });
  for (const { dir } of others) expect((await call("audit_docs", { directory: dir })).structuredContent.root).toBe(dir);
});

test("an edit in an added folder is told of, at once and at the end, with its root", async () => {
  const [repo, added] = [project(OVEN), project(OVEN)];
  const { hook } = await serverIn(repo, { roots: [repo.dir, added.dir] });
  await hook("PreToolUse");
  added.write(RENAME);
  const edit = { file: added.path("src/index.ts"), original: OVEN["src/index.ts"] };
  for (const told of [await hook("PostToolUse", edit), await hook("Stop")]) {
    expect(told).toContain('README.md:5: replace "warmOven"');
    expect(told).toContain(JSON.stringify(added.dir));
  }
});

test("in a plain folder, the repositories that it holds get the last look", async () => {
  const parent = inFolder(emptyFolder());
  for (const name of ["api", "services/oven"]) project(OVEN).git("clone", ".", parent.path(name));
  const { hook } = await serverIn(parent);
  await hook("PreToolUse");
  inFolder(parent.path("services/oven")).write(RENAME);
  expect(await hook("Stop")).toMatch(/README\.md:5: replace "warmOven".*\n.*services.+oven/);
});

test("while Claude is in a worktree, a change in the main checkout is not its own", async () => {
  const repo = project(OVEN);
  const cwd = repo.worktree().dir;
  const { hook } = await serverIn(repo);
  await hook("PreToolUse");
  await hook("PreToolUse", { cwd });
  repo.write(RENAME);
  expect(await hook("Stop", { cwd })).toBeUndefined();
});

test("a new worktree starts with the repository's cache", async () => {
  const repo = renamedOven();
  repo.run("audit");
  const progress = [];
  const { client } = await serverIn(repo.worktree());
  const audit = await client.callTool({ name: "audit_docs", arguments: {} }, undefined, {
    onprogress: (each) => progress.push(each),
  });
  expect([audit.structuredContent.summary.errors, progress]).toEqual([1, []]);
});

test("a worktree that was added is watched beside its main checkout", async () => {
  const repo = project(OVEN);
  const tree = repo.worktree();
  const { hook } = await serverIn(repo, { roots: [repo.dir, tree.dir] });
  await hook("PreToolUse");
  tree.write(RENAME);
  expect(await hook("Stop")).toContain(JSON.stringify(tree.dir));
});

test("a worktree that lies inside its bare repository can be written to", async () => {
  const bare = renamedOven().clone("--bare");
  const tree = bare.worktree(bare.path("job"));
  await (await serverIn(tree)).call("fix_docs", { write: true });
  expect(tree.read("README.md")).toContain("heatOven");
});
