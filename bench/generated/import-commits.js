import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { pipeline } from "node:stream/promises";

const [FIRST_DATE, YEARS_IN_SECONDS] = [1_500_000_000, 250_000_000];

const data = (text) => `data ${Buffer.byteLength(text)}\n${text}\n`;

function* importStream(commits, count) {
  let at = 0;
  for (const [subject, files] of commits) {
    const date = FIRST_DATE + Math.floor((YEARS_IN_SECONDS * at++) / count);
    const changes = Object.entries(files).map(([path, text]) =>
      text === null ? `D ${path}\n` : `M 100644 inline ${path}\n${data(text)}`,
    );
    yield `commit refs/heads/main\ncommitter Bench <bench@example.com> ${date} +0000\n${data(subject)}${changes.join("")}`;
  }
}

/** Makes a repository of `count` commits in a new folder. Each is a subject and its files, of which a removed one is null. */
export async function importCommits(folder, commits, count) {
  execFileSync("git", ["init", "--quiet", "--initial-branch=main", folder]);
  const options = { cwd: folder, stdio: ["pipe", "inherit", "inherit"] };
  const git = spawn("git", ["-c", "core.compression=1", "fast-import", "--quiet"], options);
  const [[code]] = await Promise.all([once(git, "close"), pipeline(importStream(commits, count), git.stdin)]);
  if (code !== 0) throw new Error(`git fast-import exited with ${code}`);
  execFileSync("git", ["reset", "--quiet", "--hard"], { cwd: folder });
}
