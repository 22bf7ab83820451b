// Throwaway git repositories, with the built command or the engine run inside them.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";
import { Cache } from "../../mcp-server/src/repo/cache.ts";
import { findCheckout } from "../../mcp-server/src/repo/checkout.ts";
import { openRepository } from "../../mcp-server/src/repo/repository.ts";

export const LAUNCHER = fileURLToPath(new URL("../../bin/docwitness", import.meta.url));
export const DAY_MS = 24 * 60 * 60 * 1000;

const home = realpathSync.native(mkdtempSync(join(tmpdir(), "docwitness-test-")));
afterAll(() => rmSync(home, { recursive: true, force: true, maxRetries: 3 }));
writeFileSync(join(home, ".gitconfig"), "[user]\n\tname = Test\n\temail = test@example.com\n[gc]\n\tauto = 0\n");

/** An environment in which the developer's own git settings, and a runner's event, play no part. */
export const isolatedEnv = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(GIT_|GITHUB_|CLAUDE_|XDG_)/.test(name))),
  HOME: home,
  USERPROFILE: home,
  GIT_CONFIG_NOSYSTEM: "1",
};

/** A new folder, with a space in its path. */
export function emptyFolder() {
  return mkdtempSync(join(home, "a project "));
}

/** What a test can do in a folder. Each commit is dated a day after the one before; set `now` to change that. */
export function inFolder(dir) {
  const self = {
    dir,
    now: Date.now() - 300 * DAY_MS,
    path: (name) => join(dir, name),
    read: (name, encoding = "utf8") => readFileSync(join(dir, name), encoding),
    /** Takes `{ path: text or bytes }`; `null` deletes. */
    write(files) {
      for (const [name, content] of Object.entries(files)) {
        if (content === null) rmSync(self.path(name), { recursive: true });
        else {
          mkdirSync(dirname(self.path(name)), { recursive: true });
          writeFileSync(self.path(name), content);
        }
      }
    },
    git(...args) {
      const stamp = `${Math.floor(self.now / 1000)} +0000`;
      const env = { ...isolatedEnv, GIT_AUTHOR_DATE: stamp, GIT_COMMITTER_DATE: stamp };
      return execFileSync("git", ["-C", dir, ...args], { env, stdio: "pipe" })
        .toString()
        .trim();
    },
    /** Writes the files, commits everything and returns the commit's id. */
    commit(files = {}, subject = "Change") {
      self.write(files);
      self.now += DAY_MS;
      self.git("add", "--all");
      self.git("commit", "--allow-empty", "--message", subject);
      return self.git("rev-parse", "HEAD");
    },
    /** A clone, made with these flags. */
    clone(...flags) {
      const target = emptyFolder();
      self.git("clone", "--no-local", ...flags, dir, target);
      return inFolder(target);
    },
    /** A linked worktree on a new branch, by default outside this folder. */
    worktree(target = join(emptyFolder(), "job")) {
      self.git("worktree", "add", "-b", `job-${self.git("worktree", "list").split("\n").length}`, target);
      return inFolder(target);
    },
    /** Runs the built command: `{ status, stdout, stderr }`. */
    run: (...args) => self.runWith({}, args),
    /** The same, with more `variables`, and `input` on stdin. */
    runWith: (variables, args, input) =>
      spawnSync(process.execPath, [LAUNCHER, ...args], {
        cwd: dir,
        env: { ...isolatedEnv, ...variables },
        input,
        encoding: "utf8",
        maxBuffer: 2 ** 28,
      }),
    /** The command's JSON report, with its exit code as `exit`. */
    json(...args) {
      const run = self.run(...args, "--format=json");
      if (run.stdout === "") throw new Error(`${args.join(" ")} gave exit ${run.status} and no report: ${run.stderr}`);
      return Object.assign(JSON.parse(run.stdout), { exit: run.status });
    },
    /** The `Repository`, for calling the engine in this process, which is much quicker than `run`. */
    open: (cache = new Cache(), options = {}) => openRepository(findCheckout(dir), { cache, ...options }),
  };
  return self;
}

/** A new repository on `main`, with these files in its first commit. */
export function project(files) {
  const repo = inFolder(emptyFolder());
  repo.git("init", "--initial-branch=main");
  if (files) repo.commit(files, "Start");
  return repo;
}
