// The one way to GitHub's API. No Octokit object leaves this file, so no token can reach an error or a log.
import { setTimeout } from "node:timers/promises";
import { causeOf, UserError } from "../repo/errors.ts";

type Parameters = Record<string, unknown>;

/** Routes are Octokit's, as in `GET /repos/{owner}/{repo}/pulls`. Every failure is a `GitHubError`. */
export interface GitHub {
  request<Data>(route: string, parameters?: Parameters): Promise<Data>;
  /** Every page of a list. */
  list<Item>(route: string, parameters?: Parameters): Promise<Item[]>;
  graphql<Data>(query: string, variables?: Parameters): Promise<Data>;
  /** Gives GitHub time before it is asked again. */
  wait(seconds: number): Promise<void>;
}

/** A request that failed for good. `status` is 0 where there was no HTTP error, as with a GraphQL refusal. */
export class GitHubError extends UserError {
  status = 0;
  /** A rate limit is a 403 too, but says nothing about the token's permissions. */
  rateLimited = false;
}

const PAGE_SIZE = 100;
const MAX_RETRIES = 3;
/** The hourly limit can ask for a wait as long as an installation token lives. */
const MAX_WAIT_SECONDS = 300;
const FINAL_STATUSES = [400, 401, 403, 404, 405, 406, 409, 410, 422, 429, 451];
const ignore = (): void => {};

/** A client for `GITHUB_API_URL` with `GITHUB_TOKEN`, which retries and waits out rate limits. Tests shorten the second. */
export async function connectGitHub(env: NodeJS.ProcessEnv = process.env, secondMs = 1000): Promise<GitHub> {
  const token = env.GITHUB_TOKEN?.trim();
  if (!token) throw new UserError("GITHUB_TOKEN is not set");
  const octokit = await createOctokit(token, env.GITHUB_API_URL || "https://api.github.com", secondMs);
  const failed = (what: string) => (error: unknown) => Promise.reject(explained(what, error, token));
  return {
    request(route, parameters) {
      // A POST that failed may still have been carried out, and repeating it would create a second one.
      const once = route.startsWith("POST ") ? { request: { retries: 0 } } : {};
      return octokit.request(route, { ...once, ...parameters }).then(({ data }) => data, failed(route));
    },
    list: <Item>(route: string, parameters?: Parameters) =>
      octokit.paginate<Item>(route, { per_page: PAGE_SIZE, ...parameters }).catch(failed(route)),
    graphql: <Data>(query: string, variables?: Parameters) =>
      octokit.graphql<Data>(query, variables).catch(failed("a GraphQL request")),
    wait: (seconds) => setTimeout(seconds * secondMs),
  };
}

/** Splits `owner/name` into the parameters of a route. */
export function parseRepository(fullName: string): { owner: string; repo: string } {
  const [, owner, repo] = /^([\w-]+)\/(?!\.\.?$)([\w.-]+)$/.exec(fullName) ?? [];
  if (!owner || !repo) throw new UserError(`expected a repository as owner/name, not ${JSON.stringify(fullName)}`);
  return { owner, repo };
}

async function createOctokit(token: string, baseUrl: string, secondMs: number) {
  const [{ Octokit }, { paginateRest }, { retry }, { throttling }] = await Promise.all([
    import("@octokit/core"),
    import("@octokit/plugin-paginate-rest"),
    import("@octokit/plugin-retry"),
    import("@octokit/plugin-throttling"),
  ]);
  const worthWaiting = (seconds: number, _request: unknown, _client: unknown, retries: number): boolean =>
    seconds <= MAX_WAIT_SECONDS && retries < MAX_RETRIES;
  return new (Octokit.plugin(paginateRest, retry, throttling))({
    auth: token,
    baseUrl: baseUrl.replace(/\/+$/, ""),
    userAgent: "docwitness",
    log: { debug: ignore, info: ignore, warn: ignore, error: ignore },
    retry: { retries: MAX_RETRIES, doNotRetry: FINAL_STATUSES, retryAfterBaseValue: secondMs },
    throttle: {
      id: baseUrl,
      retryAfterBaseValue: secondMs,
      onRateLimit: worthWaiting,
      onSecondaryRateLimit: worthWaiting,
    },
  });
}

function explained(what: string, error: unknown, token: string): GitHubError {
  const { status = 0, response, errors } = error as { status?: number; response?: object; errors?: Error[] };
  const cause = causeOf(errors?.[0]?.message ?? String((error as Error).message).replaceAll(token, "***"));
  const outcome = response
    ? `GitHub refused ${what}${status ? ` (${status})` : ""}`
    : `cannot reach GitHub for ${what}`;
  const failure = new GitHubError(`${outcome}: ${cause.replaceAll(token, "***")}`);
  failure.status = response ? status : 0;
  failure.rateLimited = status === 429 || /\brate limit\b/i.test(cause);
  return failure;
}
