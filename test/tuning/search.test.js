import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { STARTING_PROMPTS } from "../../mcp-server/src/tuning/prompts.ts";
import { evolve } from "../../mcp-server/src/tuning/search/evolve.ts";
import { compare, verdictOn } from "../../mcp-server/src/tuning/search/held-out.ts";
import { estimateOf } from "../../mcp-server/src/tuning/search/interval.ts";
import { promptsIn } from "../../mcp-server/src/tuning/search/optimiser.ts";
import { survivorsOf } from "../../mcp-server/src/tuning/search/population.ts";
import { randomFor } from "../../mcp-server/src/tuning/search/random.ts";

const withSummary = (summary) => ({ ...STARTING_PROMPTS, summary });
const verdict = (starting, best) => verdictOn(compare(starting, starting, best).gain);

test("the search imports nothing that could read a repository", () => {
  const folder = new URL("../../mcp-server/src/tuning/search/", import.meta.url);
  const allowed = ["../prompts.ts", "../../models/json-reply.ts", "../../models/settle.ts"];
  const sources = [...readdirSync(folder), ...allowed].map((name) => readFileSync(new URL(name, folder), "utf8"));
  const outside = sources.join("").match(/(?<=from "|import\(")(?!\.\/)[^"]+/g);
  expect(new Set(outside)).toEqual(new Set([...allowed, "node:crypto", "zod"]));
});

test("the seed decides the search, and the order of replies does not", async () => {
  const search = (seed, delays) => {
    const random = randomFor(delays);
    const late = async (value) => {
      for (let turns = random() * 50; turns > 0; turns--) await null;
      return value;
    };
    const ask = (request, sample) => late(JSON.stringify(withSummary(`idea ${(sample + request.length) % 30}`)));
    const score = ({ summary }) => late([Number(/\d+/.exec(summary)) / 30]);
    return evolve({ generations: 4, population: 4, seed }, { ask, score, onGeneration() {} });
  };
  const first = await search(1, "a");
  expect(first.rejected.duplicate).toBeGreaterThan(0);
  expect(new Set(first.candidates.map(({ origin }) => origin))).toEqual(new Set(["start", "mutation", "crossover"]));
  expect(await search(1, "b")).toEqual(first);
  expect(await search(2, "a")).not.toEqual(first);
});

test("novelty decides between near equals, and does not outweigh a clear lead", () => {
  const alike = ["one", "two", "three"].map((word) => ({ prompts: withSummary(`Describe ${word}`), score: 0.5 }));
  const novel = { system: "Be terse", summary: "Index symbols", selection: "{tree}", template: "{doc_prompt}{files}" };
  const fittest = (score) => survivorsOf([...alike, { prompts: novel, score }], 1)[0].prompts;
  expect(fittest(0.48)).toBe(novel);
  expect(fittest(0.2)).not.toBe(novel);
});

test("a reply's last object is its answer", () => {
  const [parent, child] = [STARTING_PROMPTS, withSummary('Show {"a": "b"} shapes')];
  expect(promptsIn(`From ${JSON.stringify(parent)} I made ${JSON.stringify(child)}, with {tree}.`)).toEqual(child);
  expect(promptsIn(JSON.stringify({ ...parent, selection: "Pick some" }))).toBe("placeholder");
  expect(promptsIn(JSON.stringify({ ...parent, system: 3 }))).toBe("malformed");
  expect(promptsIn('{"system": "cut')).toBe("malformed");
});

test("five wins out of five can be luck; six cannot", () => {
  const all = (score, length) => Array(length).fill(score);
  expect(verdict(all(0, 5), all(1, 5))).toBe("within-noise");
  expect(verdict(all(0, 6), all(1, 6))).toBe("better");
  expect(verdict(all(1, 6), all(0, 6))).toBe("worse");
  expect(verdict(all(0.3, 20), all(0.1 + 0.2, 20))).toBe("within-noise");
  expect(estimateOf([0, 0, 0.25, 0.5, 0.5, 1], 0)).toEqual({ mean: 0.375, low: 0, high: 1 });
});

test("equal prompts are told apart about one time in twenty", () => {
  const random = randomFor("noise");
  const scores = () => Array.from({ length: 8 }, () => random() ** 3);
  const alarms = Array.from({ length: 400 }, () => verdict(scores(), scores())).filter(
    (each) => each !== "within-noise",
  );
  expect(alarms.length).toBeGreaterThan(8);
  expect(alarms.length).toBeLessThan(32);
});

test("an interval holds its mean, within the range of scores", () => {
  const scores = fc.array(fc.nat(8), { minLength: 1, maxLength: 15 });
  const holds = (eighths) => {
    const { low, mean, high } = estimateOf(
      eighths.map((each) => each / 8),
      0,
    );
    return low >= 0 && low <= mean && mean <= high && high <= 1;
  };
  fc.assert(fc.property(scores, holds), { seed: 1, numRuns: 40 });
});
