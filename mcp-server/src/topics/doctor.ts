import { existsSync } from "node:fs";
import { join } from "node:path";
import { languageOf } from "../code/languages.ts";
import { isProduct } from "../code/sources.ts";
import { append } from "../repo/collections.ts";
import { type History, historyOf } from "../repo/history.ts";
import type { Repository } from "../repo/repository.ts";
import { count, listSome } from "../repo/wording.ts";
import { anchorOf, type Part, parseAnchor, partFinder } from "./anchors.ts";
import { currentPath } from "./current-path.ts";
import type { Problem } from "./model.ts";
import { matchesNow } from "./seen-content.ts";
import { readTopics, type StoredTopic } from "./store.ts";

const RECENT_COMMITS = 200;
const BUSY_COMMITS = 5;
const MAX_BUSY_FILES = 10;

/** Dead anchors, missing docs, overlaps, and busy code that no topic covers, all as of the work tree. */
export async function examineTopics(repo: Repository): Promise<{ problems: Problem[] }> {
  const topics = readTopics(repo);
  const history = await historyOf(repo);
  const problems: Problem[] = [];
  for (const topic of topics)
    problems.push(...(await deadAnchors(repo, topic, history)), ...missingDocs(repo, topic, history));
  const owners = new Map<string, Owner[]>();
  for (const topic of topics) {
    for (const part of partFinder(topic)(repo.tree.paths)) append(owners, part.file, { ...part, slug: topic.slug });
  }
  return { problems: [...problems, ...overlaps(owners), ...(history ? uncovered(repo, history, owners) : [])] };
}

type Owner = Part & { slug: string };

async function deadAnchors(repo: Repository, topic: StoredTopic, history?: History): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const anchor of topic.anchors) {
    if (anchor.startsWith("!") || (await matchesNow(repo, { anchors: [anchor], docs: [] }))) continue;
    const { file, symbol } = parseAnchor(anchor);
    const home = history && currentPath(history, repo.tree, file);
    const replacement = home && home !== file ? anchorOf({ file: home, symbol }) : undefined;
    const message = `the anchor \`${anchor}\` matches nothing`;
    problems.push({
      kind: "dead-anchor",
      severity: "warning",
      topics: [topic.slug],
      subject: anchor,
      message,
      replacement,
    });
  }
  return problems;
}

function missingDocs(repo: Repository, { slug, docs }: StoredTopic, history?: History): Problem[] {
  return docs
    .filter((doc) => !repo.tree.has(doc) && !existsSync(join(repo.root, doc)))
    .map((doc) => {
      const home = history && currentPath(history, repo.tree, doc);
      const [message, replacement] = [`the doc \`${doc}\` is not there`, home === doc ? undefined : home];
      return { kind: "missing-doc", severity: "warning", topics: [slug], subject: doc, message, replacement };
    });
}

/** Two symbols of one file do not overlap. */
function overlaps(owners: Map<string, Owner[]>): Problem[] {
  const shared = new Map<string, string[]>();
  for (const [file, parts] of owners) {
    const pairs = parts.flatMap((a, at) =>
      parts
        .slice(at + 1)
        .filter((b) => a.slug !== b.slug && (!a.symbol || !b.symbol || a.symbol === b.symbol))
        .map((b) => `${a.slug} ${b.slug}`),
    );
    for (const pair of new Set(pairs)) append(shared, pair, file);
  }
  return [...shared].map(([pair, files]) => ({
    kind: "overlap",
    severity: "info",
    topics: pair.split(" "),
    subject: files[0] ?? "",
    message: `both cover ${count(files.length, "file")}: ${listSome(files)}`,
  }));
}

function uncovered(repo: Repository, history: History, owners: Map<string, Owner[]>): Problem[] {
  const recent = new Set(history.commits.filter((commit) => !history.isIgnored(commit)).slice(0, RECENT_COMMITS));
  return repo.tree.paths
    .filter((path) => languageOf(path) && isProduct(path) && !owners.has(path))
    .map((file) => ({ file, commits: history.editsTo(file).filter(({ commit }) => recent.has(commit)).length }))
    .filter(({ commits }) => commits >= BUSY_COMMITS)
    .sort((a, b) => b.commits - a.commits)
    .slice(0, MAX_BUSY_FILES)
    .map(({ file, commits }) => ({
      kind: "uncovered",
      severity: "info",
      topics: [],
      subject: file,
      message: `no topic covers \`${file}\`, which ${commits} of the last ${recent.size} commits changed`,
    }));
}
