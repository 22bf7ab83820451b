// A stand-in for GitHub's API on loopback. It needs only Node, so the end-to-end tests can use it too.
import { once } from "node:events";
import { createServer } from "node:http";
import { json, text } from "node:stream/consumers";
import { ROUTES, refusal } from "./github-routes.js";

/** Replies for `fail`, as GitHub words them. */
export const FAILURES = {
  serverError: refusal(502, "Server Error"),
  readOnlyToken: refusal(403, "Resource not accessible by integration"),
  expiredToken: refusal(401, "Bad credentials"),
  diffTooLarge: refusal(406, "Sorry, the diff exceeded the maximum number of lines (20000)", [
    { resource: "PullRequest", field: "diff", code: "too_large" },
  ]),
  secondaryRateLimit: { ...refusal(403, "You have exceeded a secondary rate limit."), headers: { "retry-after": "1" } },
  rateLimit: (resetInSeconds = 0) => ({
    ...refusal(403, "API rate limit exceeded for installation ID 1."),
    headers: { "x-ratelimit-remaining": "0", "x-ratelimit-reset": Math.floor(Date.now() / 1000) + resetInSeconds },
  }),
};

/**
 * Starts the server. `handlers` add to or replace the routes of `github-routes.js`, and have their form.
 * `login` is whom the token stands for. Give `env` to the code under test, and call `close` afterwards.
 */
export async function startGitHub({ token = "ghs_standInToken0123", login = "github-actions[bot]", handlers } = {}) {
  const routes = { ...ROUTES, ...handlers };
  const scripted = [];
  const server = createServer(async (request, response) => {
    const reply = await answer(request).catch((error) => refusal(500, error.stack));
    const isText = typeof reply.body === "string";
    const type = isText ? "text/plain" : "application/json";
    response.writeHead(reply.status ?? 200, { "content-type": `${type}; charset=utf-8`, ...reply.headers });
    response.end(isText ? reply.body : JSON.stringify(reply.body));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${server.address().port}`;
  const github = {
    url,
    token,
    login,
    env: { GITHUB_API_URL: url, GITHUB_TOKEN: token },
    /** Each is `{ route, params, query, headers, body }`. */
    requests: [],
    pulls: [],
    comments: [],
    /** The `mergeable_state` of a new pull request. */
    mergeState: "blocked",
    /** Adds a pull request to `owner/name`. Besides GitHub's own fields it takes `files` and `diff`. */
    addPull(repository, fields = {}) {
      const number = fields.number ?? github.pulls.length + 1;
      const pull = {
        repository,
        number,
        node_id: `PR_${github.pulls.length + 1}`,
        html_url: `${url}/${repository}/pull/${number}`,
        ...{ state: "open", merged: false, title: "Change", body: null, auto_merge: null, files: [], diff: "" },
        user: { login: "author", type: "User" },
        mergeable_state: github.mergeState,
        merged_at: fields.merged ? "2026-01-01T00:00:00Z" : null,
        changed_files: fields.files?.length ?? 0,
        ...fields,
        head: { ref: "topic", repo: { full_name: repository }, ...fields.head },
        base: { ref: "main", repo: { full_name: repository }, ...fields.base },
      };
      github.pulls.push(pull);
      return pull;
    },
    addComment(repository, number, body, author = login) {
      const id = (github.comments.at(-1)?.id ?? 0) + 1;
      const user = { login: author, type: author.endsWith("[bot]") ? "Bot" : "User" };
      const html_url = `${url}/${repository}/pull/${number}#issuecomment-${id}`;
      github.comments.push({ repository, number, id, node_id: `IC_${id}`, body, user, html_url });
      return github.comments.at(-1);
    },
    /** Gives this reply to the next requests whose route, such as `POST /graphql`, matches the expression. */
    fail: (route, reply, times = 1) => scripted.push({ route, reply, times }),
    close() {
      server.closeAllConnections();
      return new Promise((resolve) => server.close(resolve));
    },
  };

  async function answer(request) {
    const address = new URL(request.url, url);
    const asked = `${request.method} ${address.pathname}`;
    const route = Object.keys(routes).find((each) => patternOf(each).test(asked));
    const groups = Object.entries((route && patternOf(route).exec(asked).groups) ?? {});
    const params = Object.fromEntries(groups.map(([name, value]) => [name, decodeURIComponent(value)]));
    const body = await (request.headers["content-type"]?.includes("json") ? json : text)(request);
    const query = Object.fromEntries(address.searchParams);
    const call = { route: route ?? asked, params, query, headers: request.headers, body };
    github.requests.push(call);
    if (request.headers.authorization?.split(" ")[1] !== token) return FAILURES.expiredToken;
    const failure = scripted.find((each) => each.times > 0 && each.route.test(call.route));
    if (failure) failure.times--;
    const reply = failure?.reply ?? (await routes[route]?.(call, github)) ?? refusal(404, "Not Found");
    return reply.list ? pageOf(reply.list, address) : reply;
  }
  return github;
}

function patternOf(route) {
  return new RegExp(`^${route.replace(/\{(\w+)\}/g, "(?<$1>[^/]+)")}$`);
}

function pageOf(list, address) {
  const size = Math.min(Number(address.searchParams.get("per_page") ?? 30), 100);
  const page = Number(address.searchParams.get("page") ?? 1);
  address.searchParams.set("page", page + 1);
  const headers = page * size < list.length ? { link: `<${address}>; rel="next"` } : {};
  return { headers, body: list.slice((page - 1) * size, page * size) };
}
