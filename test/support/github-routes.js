// What the stand-in for GitHub answers. A handler takes `({ params, query, headers, body }, github)` and returns
// `{ status, headers, body }`, or `{ list }` to have it paged, or nothing for a 404.
const MAX_BODY_LENGTH = 65_536;
const MAX_LISTED_FILES = 3000;

/** An error reply. */
export function refusal(status, message, errors) {
  return { status, body: { message, errors } };
}

const invalid = (message) => refusal(422, "Validation Failed", [{ code: "custom", message }]);
const tooLong = (body) =>
  body?.length > MAX_BODY_LENGTH ? invalid("Body is too long (maximum is 65536 characters)") : undefined;
const nameOf = ({ owner, repo }) => `${owner}/${repo}`;
const within = (items, params) => items.filter(({ repository }) => repository === nameOf(params));
const numbered = (items, params) => within(items, params).filter(({ number }) => number === Number(params.number));
const shown = ({ repository, files, diff, ...fields }) => fields;
/** No rule holds a pull request back in these states, so it can be merged at once, and auto-merge is refused. */
const MERGEABLE = ["clean", "has_hooks", "unstable"];

const onPull = (handler) => (call, github) => {
  const [pull] = numbered(github.pulls, call.params);
  return pull && handler(pull, call, github);
};

function createPull({ params, body: { head, base, title, body } }, github) {
  const ref = head.split(":").at(-1);
  if (within(github.pulls, params).some((pull) => pull.state === "open" && pull.head.ref === ref))
    return invalid(`A pull request already exists for ${params.owner}:${ref}.`);
  const fields = { title, body, head: { ref }, base: { ref: base }, user: { login: github.login, type: "Bot" } };
  return tooLong(body) ?? { status: 201, body: shown(github.addPull(nameOf(params), fields)) };
}

function listPulls({ params, query: { state = "open", head, base } }, github) {
  const list = within(github.pulls, params)
    .filter((pull) => state === "all" || pull.state === state)
    .filter((pull) => (!head || head === `${params.owner}:${pull.head.ref}`) && (!base || base === pull.base.ref));
  return { list: list.map(shown).reverse() };
}

function graphql({ body: { query, variables = {} } }, github) {
  if (/\bviewer\b/.test(query)) return { body: { data: { viewer: { login: github.login } } } };
  const [mutation, verb] = /(enable|disable)PullRequestAutoMerge/.exec(query) ?? [];
  const values = Object.values(variables.input ?? variables);
  const pull = github.pulls.find(({ node_id }) => values.includes(node_id));
  if (!mutation || !pull) return { body: { errors: [{ type: "NOT_FOUND", message: "Could not resolve to a node" }] } };
  if (verb === "enable" && MERGEABLE.includes(pull.mergeable_state)) {
    const message = `Pull request Pull request is in ${pull.mergeable_state} status`;
    return { body: { errors: [{ type: "UNPROCESSABLE", message }] } };
  }
  pull.auto_merge = verb === "enable" ? { enabled_by: { login: github.login } } : null;
  return { body: { data: { [mutation]: { clientMutationId: null } } } };
}

function mergePull(pull, { body }) {
  if (!MERGEABLE.includes(pull.mergeable_state)) return refusal(405, "Pull Request is not mergeable");
  Object.assign(pull, { state: "closed", merged: true });
  return { body: { merged: true, sha: body.sha } };
}

export const ROUTES = {
  "GET /repos/{owner}/{repo}": ({ params }) => ({ body: { full_name: nameOf(params), default_branch: "main" } }),
  "GET /repos/{owner}/{repo}/pulls": listPulls,
  "POST /repos/{owner}/{repo}/pulls": createPull,
  "GET /repos/{owner}/{repo}/pulls/{number}": onPull((pull, { headers }) => ({
    body: headers.accept?.includes("diff") ? pull.diff : shown(pull),
  })),
  "PATCH /repos/{owner}/{repo}/pulls/{number}": onPull(
    (pull, { body }) => tooLong(body.body) ?? { body: shown(Object.assign(pull, body)) },
  ),
  "PUT /repos/{owner}/{repo}/pulls/{number}/merge": onPull(mergePull),
  "GET /repos/{owner}/{repo}/commits/{sha}/pulls": ({ params }, github) => ({
    list: within(github.pulls, params)
      .filter((pull) => pull.merge_commit_sha === params.sha)
      .map(shown),
  }),
  "GET /repos/{owner}/{repo}/pulls/{number}/files": onPull((pull) => ({ list: pull.files.slice(0, MAX_LISTED_FILES) })),
  "GET /repos/{owner}/{repo}/issues/{number}/comments": ({ params }, github) => ({
    list: numbered(github.comments, params).map(shown),
  }),
  "POST /repos/{owner}/{repo}/issues/{number}/comments": ({ params, body: { body } }, github) =>
    tooLong(body) ?? { status: 201, body: shown(github.addComment(nameOf(params), Number(params.number), body)) },
  "PATCH /repos/{owner}/{repo}/issues/comments/{id}": ({ params, body: { body } }, github) => {
    const comment = within(github.comments, params).find(({ id }) => id === Number(params.id));
    return comment && (tooLong(body) ?? { body: shown(Object.assign(comment, { body })) });
  },
  "POST /graphql": graphql,
};
