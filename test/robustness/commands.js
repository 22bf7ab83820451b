// A small project with drift, and a tour of the commands through it, in this process.
import { OPERATIONS } from "../../mcp-server/src/operations/index.ts";
import { project } from "../support/project.js";

const users = (name, more = "") =>
  `/**\n * Loads one user.\n * @param key The id.\n */\nexport function ${name}(id: string) {\n  return { id };\n}\n${more}`;

/** A tagged project in which a later commit renamed a documented function. `words` go wherever a person writes. */
export function drifted(files = {}, words = "plain") {
  const repo = project({
    "package.json": JSON.stringify({ name: "shop", description: words, main: "src/users.ts" }),
    "src/users.ts": users("getUser"),
    "docs/users.md": `# Users ${words}\n\nCall \`getUser()\`. ${words} [More](<gone ${words}.md>)\n`,
    ...files,
  });
  repo.git("tag", "v1.0.0");
  const more = `/** Saves ${words}. */\nexport function save(how = "${words}") {}\nexport function drop() {}\n`;
  repo.commit({ "src/users.ts": users("getUserById", more) }, `feat: find users by ${words}`);
  return repo;
}

/** Each command that needs neither a model nor GitHub, with its input. Those that write come last. */
export const tour = (words = "plain") => [
  ["stale", { showFresh: true }],
  ["coverage", { detailed: true }],
  ["exports", {}],
  ["audit", { all: true }],
  ["passages", { all: true }],
  ["passages", { since: "v1.0.0" }],
  ["fix", {}],
  ["impact", { since: "v1.0.0" }],
  ["impact", { staged: true }],
  ["generate", {}],
  ["plan", {}],
  ["changelog", {}],
  ["pr comment", { since: "v1.0.0", dryRun: true }],
  ["context add", { slug: "users", anchor: ["src/**"], note: words }],
  ["branches add", { names: ["main"] }],
  ["context list", {}],
  ["context get", { slug: "users", diff: true }],
  ["context doctor", {}],
  ["sync", {}],
  ["report", { record: true }],
  ["audit", { updateBaseline: true }],
  ["write", { items: [{ file: "src/users.ts", symbol: "drop", summary: "Forgets every user." }], write: true }],
  ["fix", { write: true }],
  ["review", { doc: "docs/users.md" }],
  ["generate", { write: true }],
  ["changelog", { write: true }],
];

/** Runs one command: `{ operation, input, result, warnings }`. */
export async function perform(repo, command, given = {}) {
  const operation = OPERATIONS.find((each) => each.command === command);
  const [opened, input] = [await repo.open(), operation.input.parse(given)];
  return { operation, input, result: await operation.run(opened, input), warnings: opened.warnings };
}
