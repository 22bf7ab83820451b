// What a runner's checkout lacks for a comparison is fetched from `origin`. Nothing here runs outside a runner.
import { blobsAt } from "../../repo/blobs.ts";
import { UserError } from "../../repo/errors.ts";
import { type GitResult, git, tryGit } from "../../repo/git.ts";
import { isPartialClone } from "../../repo/partial-clone.ts";
import { hasCommit } from "../../repo/refs.ts";
import type { Repository } from "../../repo/repository.ts";
import { onlineVariables } from "../online-git.ts";

/** The remedy for a base that cannot be had. */
export const FULL_HISTORY = "check out with fetch-depth: 0";
const FULL_CONTENTS = "check out without filter and sparse-checkout";
const FETCH = ["fetch", "--quiet", "--no-tags", "--no-recurse-submodules"];
/** A partial clone knows no sizes, so the files that are often large and never text are told by their names. */
const BINARY_NAME =
  /\.(?:png|jpe?g|gif|webp|avif|ico|icns|bmp|tiff?|psd|pdf|docx?|xlsx?|pptx?|mp[34]|mov|avi|mkv|webm|wav|ogg|flac|ttf|otf|eot|woff2?|zip|tar|t?gz|bz2|xz|zst|7z|jar|whl|exe|dll|so|dylib|wasm|bin|onnx|pt|safetensors|npy|npz|parquet|sqlite)$/i;

/** Makes sure of one commit. A shallow clone gets none of its ancestors, and a full one stays full. */
export function fetchCommit(repo: Repository, commit: string, env: NodeJS.ProcessEnv): void {
  if (!hasCommit(repo, commit)) fetchBase(repo, repo.git?.shallow.length ? ["--depth=1"] : [], [commit], env);
}

/** Fetches commits or refspecs with all their ancestors. */
export function fetchHistory(repo: Repository, wanted: string[], env: NodeJS.ProcessEnv): void {
  fetchBase(repo, repo.git?.shallow.length ? ["--unshallow"] : [], wanted, env);
}

/** Fills in two commits of a partial clone: their folders in one fetch, and their files in another. */
export function fetchContents(repo: Repository, base: string, head: string, env: NodeJS.ProcessEnv): void {
  if (!isPartialClone(repo.root)) return;
  const missing = (...filter: string[]): string[] => {
    const listing = git(repo.root, ["rev-list", "--objects", "--no-walk", "--missing=print", ...filter, base, head]);
    return listing.match(/(?<=^\?)[\da-f]+$/gm) ?? [];
  };
  // A tree comes with all the trees below it.
  fetchObjects(repo, missing("--filter=blob:none"), env);
  const wanted = new Set(blobsToRead(blobsAt(repo.root, base), blobsAt(repo.root, head)));
  fetchObjects(
    repo,
    missing().filter((id) => wanted.has(id)),
    env,
  );
}

/** A binary counts only if it changed, since the search for moved files then reads it. */
function blobsToRead(...sides: ReadonlyMap<string, string | undefined>[]): string[] {
  const isRead = (path: string, id: string): boolean =>
    !BINARY_NAME.test(path) || sides.some((side) => side.get(path) !== id);
  return sides.flatMap((side) => [...side].flatMap(([path, id]) => (id && isRead(path, id) ? id : [])));
}

function fetchBase(repo: Repository, flags: string[], wanted: string[], env: NodeJS.ProcessEnv): void {
  const result = tryGit(repo.root, [...FETCH, ...flags, "origin", ...wanted], undefined, onlineVariables(env));
  if (!result.ok) throw new UserError(`cannot fetch the base to compare with (${result.error}); ${FULL_HISTORY}`);
}

function fetchObjects(repo: Repository, ids: readonly string[], env: NodeJS.ProcessEnv): void {
  if (ids.length === 0) return;
  // Told of the commits that are here, the server would leave out all that they reach.
  const online = onlineVariables(env, [["fetch.negotiationAlgorithm", "noop"]]);
  const command = [...FETCH, "--no-write-fetch-head", "--filter=blob:none", "--stdin", "origin"];
  const result = tryGit(repo.root, command, `${ids.join("\n")}\n`, online);
  if (!result.ok)
    throw new UserError(`cannot fetch the files that this partial clone lacks (${whyNot(result)}); ${FULL_CONTENTS}`);
}

function whyNot({ error }: GitResult): string {
  return error.includes("unknown option") ? "that needs git 2.29 or later" : error;
}
