// An application whose few large files change in every commit, and whose docs are never mended. The wrong lines and the
// old versions grow together, so a search that multiplies the two shows as quadratic growth.
import { importCommits } from "./import-commits.js";

const FEATURES = 100;
/** Each such commit replaces a feature. The others edit a handler. */
const REPLACING_EVERY = 4;
const FEATURES_IN_PAGE = 25;
const SYLLABLES = [..."bdfgklmnprstvz"].flatMap((consonant) => [..."aeiou"].map((vowel) => consonant + vowel));

const upTo = (count) => Array.from({ length: count }, (_, at) => at);
const nameOf = (number) => `feat${[1, 70, 4900].map((unit) => SYLLABLES[Math.floor(number / unit) % 70]).join("")}`;

function sourcesOf(features) {
  const each = (write) => features.map(write).join("\n");
  const scripts = Object.fromEntries(features.map(({ name }) => [`sync:${name}`, `node jobs.js ${name}`]));
  return {
    "package.json": JSON.stringify({ name: "shop", bin: "src/cli.ts", exports: "./src/store.ts", scripts }, null, 2),
    "src/server.ts": `import express from "express";\nconst app = express();\n\n${each(
      ({ name, revision }) =>
        `app.get("/api/${name}/:id", (request, response) => {\n  response.json({ limit: ${revision}, key: process.env.SHOP_${name.toUpperCase()} });\n});\n`,
    )}`,
    "src/cli.ts": `import { program } from "commander";\n\n${each(({ name, revision }) => `program.option("--with-${name}", "turn it on", ${revision});`)}\n`,
    "src/store.ts": `export class Store {\n${each(({ name, revision }) => `  load_${name}(id: string) {\n    return id + ${revision};\n  }\n`)}}\n`,
    "docs/features.md": `# Features\n\n${each(({ name, revision }) => `## Using ${name}\n\nA ${name} has ${revision} parts.\n`)}`,
  };
}

/** It names the feature in each way, and beside it one that never was. */
const sectionOn = (feature) =>
  [feature, `${feature}ish`].flatMap((name) => [
    `Call \`GET /api/${name}/7\` with \`SHOP_${name.toUpperCase()}\` set, as [the guide](features.md#using-${name}) says.`,
    `\`\`\`sh\nshop --with-${name}\nnpm run sync:${name}\n\`\`\``,
    `\`\`\`ts\nimport { Store } from "shop";\nnew Store().load_${name}("a", "b");\n\`\`\``,
  ]);

function pageOf(number) {
  const first = number - (number % FEATURES_IN_PAGE);
  const sections = upTo(number - first + 1).flatMap((at) => sectionOn(nameOf(first + at)));
  return { [`docs/usage-${first}.md`]: `# Usage\n\n${sections.join("\n\n")}\n` };
}

function* commitsOf(count) {
  const features = upTo(FEATURES).map((number) => ({ name: nameOf(number), revision: 0 }));
  yield ["Start", Object.assign(sourcesOf(features), ...upTo(FEATURES).map(pageOf))];
  for (let at = 1, next = FEATURES; at < count; at++) {
    const place = (at * 37 + Math.floor(at / FEATURES)) % FEATURES;
    const isReplaced = at % REPLACING_EVERY === 0;
    features[place] = { name: isReplaced ? nameOf(next) : features[place].name, revision: at };
    yield [`Change ${features[place].name}`, { ...sourcesOf(features), ...(isReplaced && pageOf(next++)) }];
  }
}

/** Makes the application in a new folder. */
export const generateApplication = (folder, commits) => importCommits(folder, commitsOf(commits), commits);
