import { createHash } from "node:crypto";
import { version } from "../../../package.json";
import { identityOf } from "../audit/baseline.ts";
import { explain, gravestFirst } from "../audit/explain.ts";
import type { Finding, Severity } from "../audit/finding.ts";
import { RULE_IDS, type RuleId } from "../repo/rule-ids.ts";
import { count } from "../repo/wording.ts";
import type { Quote } from "../verdicts/model.ts";
import { toJson } from "./json.ts";

const SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
const LEVELS: Record<Severity, string> = { error: "error", warning: "warning", info: "note" };
/** In a SARIF message, brackets make a link. */
const LINK_SYNTAX = /[\\[\]]/g;
/** GitHub refuses a whole log that has more. */
const MAX_RESULTS = 25_000;
/** Not `primaryLocationLineHash`: upload-sarif adds that itself, and warns of each one that differs from its own. */
const FINGERPRINT = "docwitnessFinding/v1";

const DESCRIPTIONS: Record<RuleId, string> = {
  "missing-symbol": "Names something of this project that is not there",
  "missing-import": "Imports something that this project does not export",
  "missing-option": "Uses an option, keyword argument, flag or environment variable that is not there",
  "missing-path": "Names a file or folder that is not there",
  "missing-script": "Names a package script or make target that is not there",
  "missing-endpoint": "Names a route that is not there",
  "broken-link": "Links to no file or label",
  "broken-anchor": "Links to no heading",
  "wrong-signature": "Shows or calls a function in a way that its signature rules out",
  "wrong-param": "Describes a parameter or type that the function does not have",
  "wrong-returns": "Describes a result that the function does not have",
  "missing-param": "Leaves out a parameter",
  "missing-throws": "Leaves out an error that the function throws",
  "invalid-example": "Has an example that does not parse",
  "failing-example": "Has an example that fails when it is run",
  contradicted: "Says what a reader found the code to contradict",
};

/** Findings as a SARIF 2.1.0 log. */
export function toSarif(findings: readonly Finding[], warnings: readonly string[]): string {
  const excess = findings.length - MAX_RESULTS;
  const kept = excess > 0 ? gravestFirst(findings).slice(0, MAX_RESULTS) : findings;
  const cut = excess > 0 ? [`left out the least grave ${count(excess, "finding")}: GitHub takes ${MAX_RESULTS}`] : [];
  const notifications = [...cut, ...warnings].map((warning) => ({ level: "warning", message: messageOf(warning) }));
  const fingerprintOf = fingerprinter();
  const run = {
    tool: { driver: { name: "docwitness", version, rules: RULE_IDS.map(ruleOf) } },
    invocations: [{ executionSuccessful: true, toolExecutionNotifications: notifications }],
    columnKind: "utf16CodeUnits",
    results: kept.map((finding) => resultOf(finding, fingerprintOf(finding))),
  };
  return toJson({ $schema: SCHEMA, version: "2.1.0", runs: [run] });
}

function ruleOf(id: RuleId): object {
  const text = DESCRIPTIONS[id];
  const help = [
    "Correct the doc, or the code if the doc is right. `docwitness fix --write` applies a fix that the message gives.",
    `If it is a false alarm, put a comment with \`docwitness-ignore-next-line ${id}\` above the line.`,
    `What the rule checks and leaves alone is in docwitness's manual, at \`docs/rules/${id}.md\`.`,
  ].join("\n\n");
  return {
    id,
    shortDescription: { text },
    fullDescription: { text: `A doc or a doc comment ${text.charAt(0).toLowerCase()}${text.slice(1)}.` },
    help: { text: help, markdown: help },
  };
}

/** Like the baseline's entries, a fingerprint survives moved lines. The same words again in one file are numbered. */
function fingerprinter(): (finding: Finding) => string {
  const seen = new Map<string, number>();
  return (finding) => {
    const hash = createHash("sha256").update(identityOf(finding)).digest("hex");
    seen.set(hash, (seen.get(hash) ?? 0) + 1);
    return `${hash}:${seen.get(hash)}`;
  };
}

function resultOf(finding: Finding, fingerprint: string): object {
  const { rule, file, replacement, evidence, proof } = finding;
  const artifactLocation = artifactAt(file);
  const region = regionOf(finding);
  const replacements = [{ deletedRegion: region, insertedContent: { text: replacement } }];
  return {
    ruleId: rule,
    ruleIndex: RULE_IDS.indexOf(rule),
    level: LEVELS[finding.severity],
    message: messageOf(explain(finding).join("\n")),
    locations: [{ physicalLocation: { artifactLocation, region } }],
    ...(proof && { relatedLocations: [proofLocation(proof)] }),
    partialFingerprints: { [FINGERPRINT]: fingerprint },
    ...(finding.fixable && { fixes: [{ artifactChanges: [{ artifactLocation, replacements }] }] }),
    ...(evidence && { properties: { evidence } }),
  };
}

function artifactAt(file: string): object {
  return { uri: file.split("/").map(encodeURIComponent).join("/"), uriBaseId: "%SRCROOT%" };
}

function proofLocation({ file, line, text }: Quote): object {
  const physicalLocation = { artifactLocation: artifactAt(file), region: { startLine: line } };
  return { id: 1, physicalLocation, message: messageOf(`proof: ${text}`) };
}

function regionOf({ line, column, text }: Finding): object {
  const lines = text.split("\n");
  const endColumn = (lines.length > 1 ? 1 : column) + (lines.at(-1)?.length ?? 0);
  return { startLine: line, startColumn: column, endLine: line + lines.length - 1, endColumn };
}

function messageOf(text: string): { text: string } {
  return { text: text.replace(LINK_SYNTAX, "\\$&") };
}
