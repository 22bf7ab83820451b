import fc from "fast-check";
import { expect, test } from "vitest";
import { lossIn } from "../../mcp-server/src/past/loss.ts";
import { Past } from "../../mcp-server/src/past/steps.ts";
import { Cache } from "../../mcp-server/src/repo/cache.ts";
import { historyOf } from "../../mcp-server/src/repo/history.ts";
import { project } from "../support/project.js";

/** The commit at which `list.txt` lost the line `kettle`, and the versions that had to be looked at. */
async function search(folder, cache) {
  const repo = await folder.open(cache);
  const seen = [];
  const isIn = (text) => seen.push(text) && text.split("\n").includes("kettle");
  const loss = await lossIn(new Past(repo, await historyOf(repo)), "list.txt", { key: "k", needle: "kettle", isIn });
  return { commit: loss?.commit.id, seen };
}

test("after a commit to the file, only that commit is looked at", async () => {
  const repo = project({ "list.txt": "kettle\n" });
  const removal = repo.commit({ "list.txt": "kettle 0\n" });
  for (const number of [1, 2, 3]) repo.commit({ "list.txt": `kettle ${number}\n` });
  const cache = new Cache();
  expect((await search(repo, cache)).commit).toBe(removal);
  expect(await search(repo, cache)).toEqual({ commit: removal, seen: [] });
  repo.commit({ "list.txt": "kettle 4\n" });
  expect(await search(repo, cache)).toEqual({ commit: removal, seen: ["kettle 3\n"] });
});

test("a search that goes on finds what a new one finds, through merges, resets and its limit", async () => {
  const text = fc.constantFrom("kettle\n", "pot\n", "kettle lid\n", "kettle base\n");
  const move = fc.tuple(fc.constantFrom("commit", "commit", "churn", "merge", "reset"), text);
  const property = fc.asyncProperty(fc.array(move, { minLength: 6, maxLength: 6 }), async (moves) => {
    const repo = project({ "list.txt": "kettle\n" });
    const commits = [repo.commit({ "list.txt": "pot\n" })];
    const cache = new Cache();
    for (const [kind, content] of moves) {
      const tip = repo.git("rev-parse", "HEAD");
      if (kind === "merge" || kind === "reset") repo.git("reset", "--hard", commits.at(-2) ?? tip);
      for (let at = 0; at < (kind === "churn" ? 11 : 0); at++) repo.commit({ "list.txt": `kettle ${at}\n` });
      commits.push(repo.commit({ "list.txt": content }));
      if (kind === "merge") repo.git("merge", "--strategy=ours", "--no-edit", tip);
      expect((await search(repo, cache)).commit).toBe((await search(repo, new Cache())).commit);
    }
  });
  await fc.assert(property, { seed: 7, numRuns: 8 });
});
