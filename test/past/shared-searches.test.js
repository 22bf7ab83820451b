// Work is counted in parses, since time would depend on the machine.
import { expect, test, vi } from "vitest";
import { parseRecent } from "../../mcp-server/src/code/excerpts.ts";
import { readOutline } from "../../mcp-server/src/docs/read-doc.ts";
import { Cache } from "../../mcp-server/src/repo/cache.ts";
import { findingsOf } from "../support/audit.js";
import { project } from "../support/project.js";

vi.mock("../../mcp-server/src/code/excerpts.ts", { spy: true });
vi.mock("../../mcp-server/src/docs/read-doc.ts", { spy: true });

const upTo = (count) => Array.from({ length: count }, (_, at) => at);
const server = (revision, ...routes) => ({
  "src/server.js": [
    'import express from "express";\nconst app = express();',
    `app.get("/orders", (request, response) => {\n  response.send(cache.get(${revision}));\n});`,
    ...routes.map((path) => `app.get("${path}", show);`),
  ].join("\n"),
});

async function counted(spy, repo, cache) {
  spy.mockClear();
  const findings = await findingsOf(repo, { cache });
  return { commits: findings.flatMap(({ evidence }) => evidence?.commit ?? []), parses: spy.mock.calls.length };
}

test("many unserved requests share one reading of the routes' history, however long ago one was removed", async () => {
  const requests = ["/orders/export", ...upTo(40).map((at) => `/orders/list${at}`)];
  const repo = project({
    ...server(0, "/orders/export"),
    "api.md": requests.map((path) => `\`GET ${path}\``).join("\n"),
  });
  const removal = repo.commit(server(0));
  for (const revision of upTo(25)) repo.commit(server(revision + 1));
  const cache = new Cache();
  expect(await counted(parseRecent, repo, cache)).toEqual({ commits: [removal], parses: 2 });
  repo.commit(server(99));
  expect(await counted(parseRecent, repo, cache)).toEqual({ commits: [removal], parses: 0 });
});

test("an old page is parsed only where a heading was lost, not wherever its word was edited", async () => {
  const page = (heading, revision) => ({
    "guide.md": `# Guide\n\n## ${heading}\n\nThe directory of a project is shown in ${revision} colours by default.\n`,
  });
  const repo = project({ ...page("Directory", 0), "README.md": "See [this](guide.md#directory).\n" });
  const removal = repo.commit(page("Folder", 0));
  for (const revision of upTo(25)) repo.commit(page("Folder", revision + 1));
  expect(await counted(readOutline, repo)).toEqual({ commits: [removal], parses: 2 });
});
