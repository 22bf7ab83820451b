// Git 2.25 is played by a script that takes from today's git what that version lacked.
import { execFile, execFileSync } from "node:child_process";
import { chmodSync } from "node:fs";
import { delimiter } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { startGitHub } from "../support/github.js";
import { emptyFolder, inFolder, isolatedEnv, LAUNCHER, project } from "../support/project.js";
import { openPullRequest } from "../support/pull-request.js";

function withOldGit(checkout, args, more) {
  const programs = inFolder(emptyFolder());
  const git = execFileSync("sh", ["-c", "command -v git"]).toString().trim();
  const script = `#!/bin/sh
case "$*" in *--object-format=* | *" fetch "*--stdin*) echo "error: unknown option" >&2; exit 129;; esac
unset GIT_CONFIG_COUNT
exec "${git}" "$@"
`;
  programs.write({ git: script });
  chmodSync(programs.path("git"), 0o755);
  const env = { ...isolatedEnv, ...more, PATH: programs.dir + delimiter + process.env.PATH, no_proxy: "127.0.0.1" };
  return new Promise((done) =>
    execFile(process.execPath, [LAUNCHER, ...args], { cwd: checkout.dir, env }, (error, stdout, stderr) =>
      done({ code: error?.code ?? 0, output: stdout + stderr }),
    ),
  );
}

describe.skipIf(process.platform === "win32")("with an old git", () => {
  test.each(["sha1", "sha256"])("a patch is checked in a %s repository", async (format) => {
    const repo = inFolder(emptyFolder());
    repo.git("init", `--object-format=${format}`);
    repo.commit({ "README.md": "# App\n" });
    repo.write({ "README.md": "# Shop\n" });
    repo.write({ "docs.patch": `${repo.git("diff")}\n` });
    const run = await withOldGit(repo, ["pr", "check-patch", "docs.patch"]);
    expect(run).toEqual({ code: 0, output: expect.stringContaining("changes 1 doc file") });
  });

  test("the token is sent", async () => {
    const github = await startGitHub();
    onTestFinished(github.close);
    const { checkout, env } = openPullRequest(project({ "README.md": "# App\n" }), { "a.md": "A\n" });
    checkout.git("remote", "set-url", "origin", `${github.url}/acme/app`);
    await withOldGit(checkout, ["pr", "comment"], { ...env, ...github.env, GITHUB_SERVER_URL: github.url });
    expect(github.requests[0].headers.authorization).toBe(`Basic ${btoa(`x-access-token:${github.token}`)}`);
  });

  test("a partial clone is told which version it needs", async () => {
    const origin = project({ "README.md": "# App\n" });
    const { checkout, env } = openPullRequest(origin, { "README.md": "# Shop\n" }, { fetch: ["--filter=blob:none"] });
    const run = await withOldGit(checkout, ["pr", "comment", "--dry-run"], env);
    expect(run).toEqual({ code: 3, output: expect.stringContaining("git 2.29") });
  });
});
