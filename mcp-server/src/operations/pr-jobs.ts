// The first three jobs of the reusable workflow. No step output holds a stranger's text.
import * as z from "zod";
import { repositoryName } from "../pull-requests/artifact.ts";
import { count } from "../repo/wording.ts";
import type { Block } from "../report/blocks.ts";
import { defineOperation } from "./operation.ts";

const sourceRepo = repositoryName.describe("the repository of the pull request");
const docsRepo = repositoryName.optional().describe("the repository of the docs (default: the same)");
const out = z.string().describe("a new folder for the artifact");
const PLACEHOLDERS = { sourceRepo: "owner/name", docsRepo: "owner/name", out: "dir" };
const PUSHED_RANGE = /^[\da-f]{40,64}\.\.[\da-f]{40,64}$/;
const EVENT = z.object({ sender: z.object({ login: z.string(), type: z.string() }).partial().optional() });

const outcome = (skip: string | undefined, done: string): Block[] => [
  { kind: "text", text: skip ? `Skipped: ${skip}.` : done },
];

const validate = defineOperation({
  command: "pr validate",
  summary: "Check the owner, the secrets and the sender of a workflow's run",
  input: z.object({
    sourceRepo,
    docsRepo,
    trustedOwner: z.string().min(1).describe("who must own both repositories"),
    secrets: z.string().describe("the names of the secrets that are set, with spaces between"),
  }),
  placeholders: { ...PLACEHOLDERS, trustedOwner: "owner", secrets: "names" },
  ignoresFiles: () => true,
  async run(_repo, { sourceRepo, docsRepo = sourceRepo, trustedOwner, secrets }) {
    const { readEvent, setOutputs } = await import("../pull-requests/actions.ts");
    const { validateRequest } = await import("../pull-requests/validate.ts");
    const sender = readEvent(EVENT)?.sender;
    const result = validateRequest({ sourceRepo, docsRepo, trustedOwner, secrets: secrets.split(/\s+/), sender });
    const [source = "", docs = ""] = [sourceRepo, docsRepo].map((name) => name.split("/")[1]);
    const names = source.toLowerCase() === docs.toLowerCase() ? source : `${source},${docs}`;
    setOutputs({ proceed: result.proceed, owner: trustedOwner, source_name: source, docs_name: docs, names });
    return result;
  },
  render: ({ problems, skip }) =>
    problems.length > 0
      ? [{ kind: "list", entries: problems.map((text) => ({ title: [{ text, tone: "bad" }] })) }]
      : outcome(skip, "The request is valid."),
  exitCode: ({ problems }) => Number(problems.length > 0),
});

const prepare = defineOperation({
  command: "pr prepare",
  summary: "Gather a merged pull request, its docs and its impact into an artifact",
  input: z.object({
    sourceRepo,
    sourcePrId: z.number().int().positive().optional().describe("the pull request's number"),
    sourceRange: z
      .string()
      .regex(PUSHED_RANGE, "expected two full commit ids, as before..after")
      .optional()
      .describe("or a push to the branch that is checked out, whose merged pull requests are looked up"),
    docsRepo,
    docsDir: z.string().optional().describe("a clone of the docs repository, if it is another"),
    systemPromptPath: z.string().optional().describe("the style prompt, in the docs repository or else the source"),
    verify: z.boolean().optional().describe("add all the code, so that a model verifies what the agent writes"),
    out,
  }),
  placeholders: {
    ...PLACEHOLDERS,
    sourcePrId: "number",
    sourceRange: "before..after",
    docsDir: "dir",
    systemPromptPath: "file",
  },
  async run(repo, input) {
    const { setOutputs } = await import("../pull-requests/actions.ts");
    const { connectGitHub } = await import("../pull-requests/github.ts");
    const { preparePull } = await import("../pull-requests/prepare.ts");
    const result = await preparePull(repo, await connectGitHub(), input);
    const { skip, source, docs } = result;
    setOutputs({ proceed: !skip, source_commit: source?.commit ?? "", docs_commit: docs?.commit ?? "" });
    return result;
  },
  render: ({ skip, impact }, input) =>
    outcome(skip, `Prepared ${input.out}. API changes: ${impact?.changes}. Wrong lines: ${impact?.wrongLines}.`),
});

const generate = defineOperation({
  command: "pr generate",
  summary: "Have a confined Claude Code turn a prepared artifact into a patch",
  input: z.object({
    prepared: z.string().describe("the folder that `pr prepare` wrote"),
    out,
    claude: z.string().optional().describe("the Claude Code program (default: claude, on the PATH)"),
    model: z.string().optional().describe("the model, or on Microsoft Foundry its deployment"),
    maxTurns: z.number().int().positive().optional().describe("the most turns that the agent may take"),
  }),
  placeholders: { ...PLACEHOLDERS, prepared: "dir", claude: "file", model: "name", maxTurns: "number" },
  ignoresFiles: () => true,
  run: async (_repo, { prepared, out, ...options }) =>
    (await import("../pull-requests/generate.ts")).generatePatch(prepared, out, options),
  render: ({ skip, changed, faults }, input) => {
    const found = faults === undefined ? "" : ` A reader found ${count(faults, "fault")} in it.`;
    return outcome(skip, changed ? `Wrote a patch to ${input.out}.${found}` : "The agent changed nothing.");
  },
});

/** `pr validate`, `pr prepare` and `pr generate`. */
export const prJobOperations = [validate, prepare, generate];
