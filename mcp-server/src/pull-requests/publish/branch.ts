import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { UserError } from "../../repo/errors.ts";
import { tryGit } from "../../repo/git.ts";
import { onlineVariables } from "../online-git.ts";
import type { Scratch } from "../patch/scratch.ts";

/** What the branch should hold: one commit. */
export interface Content {
  tree: string;
  parent: string;
  message: string;
}

/** A branch of the docs repository, as it is on the remote. */
export interface Branch {
  /** `edited`: someone else made its last commit. `current`: it holds the content already. */
  state: "absent" | "outdated" | "current" | "edited";
  /** Makes it hold the content, unless it has moved since it was looked at, and gives the commit. */
  push(): string;
}

const [NAME, EMAIL] = ["docwitness", "docwitness@noreply.invalid"];
const IDENTITY = {
  GIT_AUTHOR_NAME: NAME,
  GIT_AUTHOR_EMAIL: EMAIL,
  GIT_COMMITTER_NAME: NAME,
  GIT_COMMITTER_EMAIL: EMAIL,
};

/** Looks at a branch on the `origin` of the clone at `root`. */
export function openBranch(
  scratch: Scratch,
  root: string,
  name: string,
  content: Content,
  env: NodeJS.ProcessEnv,
): Branch {
  const online = onlineVariables(env, [["remote.origin.url", originOf(root)]]);
  const ref = `refs/heads/${name}`;
  const listed = scratch.run(["ls-remote", "origin", ref], undefined, online).toString().split("\n");
  const tip = listed.find((line) => line.endsWith(`\t${ref}`))?.split("\t")[0] ?? "";
  if (tip) scratch.run(["fetch", "--quiet", "--no-tags", "--depth=1", "origin", ref], undefined, online);
  const state = tip ? stateOf(scratch.run(["cat-file", "commit", tip]).toString(), content) : "absent";
  const push = (): string => {
    if (state === "current") return tip;
    const { tree, parent, message } = content;
    const commit = scratch
      .run(["commit-tree", "--no-gpg-sign", "-p", parent, tree], message, IDENTITY)
      .toString()
      .trim();
    const lease = `--force-with-lease=${ref}:${tip}`;
    const pushed = scratch.attempt(["push", "--porcelain", lease, "origin", `${commit}:${ref}`], undefined, online);
    const rejection = /^!\t.*\t(.*)/m.exec(pushed.output.toString())?.[1];
    if (!pushed.ok) throw new UserError(`cannot push ${name}: ${rejection ?? pushed.error}`);
    return commit;
  };
  return { state, push };
}

function stateOf(commit: string, { tree, parent }: Content): Branch["state"] {
  const [header = ""] = commit.split("\n\n", 1);
  if (!header.includes(`\ncommitter ${NAME} <${EMAIL}>`)) return "edited";
  return header.startsWith(`tree ${tree}\nparent ${parent}\n`) ? "current" : "outdated";
}

function originOf(root: string): string {
  const url = tryGit(root, ["config", "--get", "remote.origin.url"]).output.toString().trim();
  if (!url) throw new UserError(`${root}: has no remote called origin to push to`);
  return existsSync(resolve(root, url)) ? resolve(root, url) : url;
}
