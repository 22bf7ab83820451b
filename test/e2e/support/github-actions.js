// Stand-ins for the published actions, with the refusals of the real ones.
import { cpSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { inject } from "vitest";
import { git } from "./git.js";
import { newFolder } from "./project.js";

/** Where the reusable workflow is said to come from. */
export const TOOL = { workflow_repository: "tools/docwitness", workflow_sha: "1".repeat(40) };

/** The major whose `action.yml` was read, which runs on Node 24, and the inputs in use that it has and does not deprecate. */
const KNOWN = {
  "actions/checkout@v7": "repository ref token path fetch-depth persist-credentials",
  "actions/setup-node@v7": "node-version cache cache-dependency-path",
  "actions/upload-artifact@v7": "name path overwrite retention-days include-hidden-files",
  "actions/download-artifact@v8": "name path pattern merge-multiple",
  "actions/create-github-app-token@v3":
    "client-id private-key owner repositories permission-contents permission-metadata permission-pull-requests",
  "peter-evans/create-pull-request@v8": "path branch commit-message title body",
  "github/codeql-action/upload-sarif@v4": "sarif_file category",
};

/** What is wrong with a step's `uses` and `with`. */
export function stepFaults({ uses, with: inputs = {} }) {
  if (!KNOWN[uses]) return [`${uses} is not a major that is known to run on Node 24`];
  const unknown = Object.keys(inputs).filter((name) => !KNOWN[uses].split(" ").includes(name));
  return unknown.map((name) => `${uses}: the input ${name} is unknown or deprecated`);
}

function refuseFork({ repository, ref }, { event_name, event }) {
  const pull = event.pull_request;
  if (event_name !== "pull_request_target" || pull.head.repo.full_name === pull.base.repo.full_name) return;
  const isOfFork = repository === pull.head.repo.full_name || [pull.head.sha, pull.merge_commit_sha].includes(ref);
  if (isOfFork || ref.startsWith("refs/pull/")) throw new Error("checkout refuses a fork's pull request");
}

async function checkout({ repository, ref = "", path, "fetch-depth": depth = "1" }, cwd, { remotes, github }) {
  refuseFork({ repository, ref }, github);
  if (repository === TOOL.workflow_repository && ref === TOOL.workflow_sha)
    return symlinkSync(inject("root"), join(cwd, path));
  const clone = join(cwd, path);
  await git(
    cwd,
    "clone",
    "--quiet",
    "--no-local",
    ...(depth === "0" ? [] : [`--depth=${depth}`]),
    remotes[repository],
    path,
  );
  if (ref) {
    await git(clone, "fetch", "--quiet", "origin", ref);
    await git(clone, "checkout", "--quiet", ref);
  } else if (repository === github.repository) {
    // The caller's own repository is taken at the event's commit, however far its branch has moved since.
    await git(clone, "update-ref", github.ref.replace("heads", "remotes/origin"), github.sha);
    await git(clone, "checkout", "--quiet", "-B", github.ref.replace("refs/heads/", ""), github.sha);
  }
}

const PLAYED = {
  "actions/checkout": checkout,
  "actions/setup-node": () => {},
  "actions/create-github-app-token"({ "client-id": id, repositories }, _cwd, { token }) {
    const names = repositories.toLowerCase().split(",");
    if (!id || names.includes("")) throw new Error("no App or no repository is named");
    // GitHub does not say that it takes one.
    if (new Set(names).size < names.length) throw new Error(`a repository is repeated in ${repositories}`);
    return { token };
  },
  "actions/upload-artifact"({ name, path }, cwd, { artifacts }) {
    artifacts[name] = newFolder();
    cpSync(join(cwd, path), artifacts[name], { recursive: true });
  },
  "actions/download-artifact": ({ name, path }, cwd, { artifacts }) =>
    cpSync(artifacts[name], join(cwd, path), { recursive: true }),
};

/** Plays a step whose inputs are expanded, and gives its outputs. */
export async function playAction(step, cwd, world) {
  const [fault] = stepFaults(step);
  if (fault) throw new Error(fault);
  return PLAYED[step.uses.split("@")[0]](step.with, cwd, world);
}
