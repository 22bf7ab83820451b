// A pull request as a runner sees it: a remote with GitHub's test merge, a shallow checkout and the runner's files.
import { pathToFileURL } from "node:url";
import { emptyFolder, inFolder, project } from "./project.js";

export const REPOSITORY = "acme/app";

/** A runner's files for an event, and the variables that name them. */
export function runnerFor(event) {
  const runner = inFolder(emptyFolder());
  runner.write({ event: JSON.stringify(event), summary: "", output: "" });
  const env = {
    GITHUB_REPOSITORY: REPOSITORY,
    GITHUB_SERVER_URL: "https://github.test",
    GITHUB_EVENT_PATH: runner.path("event"),
    GITHUB_STEP_SUMMARY: runner.path("summary"),
    GITHUB_OUTPUT: runner.path("output"),
  };
  return { runner, env };
}

/** Fetches one branch with these flags and checks it out, or only the folder `cone` of it, as actions/checkout does. */
export function checkOut(origin, branch, flags, cone) {
  origin.git("config", "uploadpack.allowFilter", "true");
  const checkout = project();
  checkout.git("remote", "add", "origin", pathToFileURL(origin.dir).href);
  checkout.git("fetch", ...flags, "origin", branch);
  if (cone) checkout.git("sparse-checkout", "set", cone);
  checkout.git("checkout", "-B", branch, `origin/${branch}`);
  return checkout;
}

/** Commits `changes` on a branch of `origin`, then `meanwhile` on main, and checks out the merge or the head. */
export function openPullRequest(
  origin,
  changes,
  { subject, meanwhile = {}, ref = "merge", fetch = ["--depth=1"], cone } = {},
) {
  const base = origin.git("rev-parse", "main");
  origin.git("checkout", "-B", "head", "main");
  const head = origin.commit(changes, subject);
  origin.git("checkout", "main");
  origin.commit(meanwhile);
  origin.git("checkout", "-B", "merge");
  origin.git("merge", "--no-ff", "--message=Merge", "head");
  origin.git("checkout", "main");
  const event = { pull_request: { number: 7, base: { sha: base }, head: { sha: head } } };
  return { checkout: checkOut(origin, ref, fetch, cone), ...runnerFor(event) };
}
