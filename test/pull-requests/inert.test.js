import { GFM, parser } from "@lezer/markdown";
import fc from "fast-check";
import { expect, test } from "vitest";
import { bodyOf } from "../../mcp-server/src/pull-requests/comment/body.ts";

const PIECES = [
  "@team",
  "#12",
  "GH-12",
  "`",
  "``",
  "\\",
  "\n",
  " ",
  "<img src=x>",
  "[a](b)",
  "https://a.test",
  "www.a.test",
  ")",
  "]",
  "&#64;a",
  "<!--",
];
const hostile = fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 8 }).map((pieces) => pieces.join(""));
const HOME = "https://github.test/acme/app";
const OWN_MARKUP = /^(?:Document|ATXHeading3|Paragraph|StrongEmphasis|BulletList|ListItem|Escape|\w+Mark|Link)$/;

function reviewWith(text) {
  const evidence = { commit: "abcdef0", date: "2024-01-01", subject: text };
  const place = { file: text, line: 1 };
  const tally = { covered: 1, total: 2, percent: 50 };
  return {
    head: "abc",
    findings: [
      { ...place, rule: "missing-symbol", message: `\`${text}\` ${text}`, text, replacement: text, evidence },
      { ...place, rule: "contradicted", message: text, text, replacement: text, proof: { ...place, text } },
    ],
    passages: [{ ...place, changes: [{ name: text, before: text, after: text, commit: "abcdef0", subject: text }] }],
    topics: [{ slug: "topic", files: [text], docs: [text] }],
    coverage: { before: tally, after: tally, undocumented: [{ ...place, name: text }] },
  };
}

test("no file name, subject or doc text mentions anybody, links anywhere or adds markup", () => {
  const staysText = (text) => {
    const body = bodyOf(reviewWith(text), { maxBytes: 60_000, maxEntries: 5, home: HOME });
    let prose = body;
    const enter = ({ name, from, to }) => {
      if (name === "URL") expect(body.slice(from, to)).toMatch(/^https:\/\/github\.test\/acme\/app\/blob\/\S+#L1$/);
      else if (name !== "InlineCode") expect(name).toMatch(OWN_MARKUP);
      if (name === "URL" || name === "InlineCode") prose = prose.slice(0, from).padEnd(to) + prose.slice(to);
    };
    parser.configure(GFM).parse(body).iterate({ enter });
    expect(prose).not.toMatch(/@\w|#\d|GH-\d/);
  };
  fc.assert(fc.property(hostile, staysText), { seed: 7, numRuns: 150 });
});
