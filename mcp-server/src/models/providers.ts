// How each kind of model is started. None is given a tool, so none can look up the answer.
import { UserError } from "../repo/errors.ts";
import { splitCommand, withAbsolutePaths } from "./command-line.ts";
import { copilotHomeFiles, copilotHomeVariables } from "./copilot-home.ts";
import type { ModelRequest } from "./model.ts";
import type { Invocation } from "./run-once.ts";

/** Which model answers. */
export interface ModelChoice {
  /** Claude Code by default. */
  provider?: "claude" | "copilot";
  /** The provider's name for one of its models. */
  model?: string;
  /** In place of a provider: a command line that reads a prompt and prints a reply. Take it only from a flag. */
  command?: string;
  /** Claude Code's program, if it is not `claude` on the PATH. */
  claude?: string;
}

/** A way to reach a model. */
export interface Provider {
  /** For messages. */
  name: string;
  /** Replies are shared between providers of equal identity. */
  identity: unknown;
  invocation(request: ModelRequest): Invocation;
}

const SYSTEM_FILE = "system.txt";
/** With none, Claude Code would send its own, which is about tools. */
const PLAIN_SYSTEM = "Answer in the form that is asked for.";
const CLAUDE_FLAGS = [
  "--print",
  "--output-format=text",
  "--restricted",
  "--safe-mode",
  "--strict-mcp-config",
  "--disable-slash-commands",
  "--no-session-persistence",
  "--tools=",
  `--system-prompt-file=${SYSTEM_FILE}`,
];
/** Even with no tools, `@path` in a prompt would attach that file. */
const CLAUDE_VARIABLES = { CLAUDE_CODE_DISABLE_ATTACHMENTS: "1", CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC: "1" };
/** With no `--prompt` it reads standard input, which has no limit on length. No tool is called `none`. */
const COPILOT_FLAGS = [
  "--silent",
  "--no-ask-user",
  "--no-custom-instructions",
  "--no-remote-export",
  "--disable-builtin-mcps",
  "--available-tools=none",
  "--deny-tool=shell,write,read,url,memory",
];
const COPILOT_VARIABLES = { COPILOT_ALLOW_ALL: "false", COPILOT_AUTO_UPDATE: "false" };

/** The provider that was chosen. */
export function providerFor({ provider, model, command, claude = "claude" }: ModelChoice): Provider {
  if (command !== undefined) return commandProvider(command);
  const modelFlag = model ? [`--model=${model}`] : [];
  return provider === "copilot" ? copilotProvider(modelFlag) : claudeProvider(claude, modelFlag);
}

function claudeProvider(program: string, modelFlag: string[]): Provider {
  return {
    name: "claude",
    identity: ["claude", modelFlag, process.env.ANTHROPIC_MODEL],
    invocation: ({ system, prompt }) => ({
      words: [program, ...CLAUDE_FLAGS, ...modelFlag],
      // A prompt that starts with a slash would be taken for a command.
      input: prompt.replace(/^\s*\//, "Prompt: /"),
      files: { [SYSTEM_FILE]: system || PLAIN_SYSTEM },
      variables: () => CLAUDE_VARIABLES,
    }),
  };
}

function copilotProvider(modelFlag: string[]): Provider {
  const words = ["copilot", ...COPILOT_FLAGS, ...modelFlag];
  return {
    name: "copilot",
    identity: ["copilot", modelFlag, process.env.COPILOT_MODEL],
    invocation: (request) => ({
      words,
      input: asOneText(request),
      files: copilotHomeFiles(),
      variables: (folder) => ({ ...COPILOT_VARIABLES, ...copilotHomeVariables(folder) }),
    }),
  };
}

function commandProvider(command: string): Provider {
  const words = withAbsolutePaths(splitCommand(command));
  const [name] = words;
  if (!name) throw new UserError("the model's command is empty");
  return { name, identity: words, invocation: (request) => ({ words, input: asOneText(request) }) };
}

function asOneText({ system, prompt }: ModelRequest): string {
  return system ? `${system}\n\n${prompt}` : prompt;
}
