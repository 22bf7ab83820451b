import { resolve } from "node:path";
import { Command, Option } from "commander";
import { description, version } from "../../../package.json";
import { GROUPS, OPERATIONS } from "../operations/index.ts";
import { addInputs, readInput } from "./flags.ts";
import type { CommonFlags } from "./run.ts";

const FORMATS = ["table", "markdown", "json"];
const DIRECTORY_HELP = "run as if started in this folder";

/** The command line. It throws instead of exiting, and loads the engine only when a command runs. */
export function createProgram(): Command {
  const program = new Command("docwitness").description(description).version(version).enablePositionalOptions();
  program.exitOverride().configureOutput({ outputError: () => {} });
  for (const operation of OPERATIONS.filter((each) => !each.toolOnly)) {
    const command = addCommand(program, operation.command).description(operation.summary);
    const formats = [...new Set([...FORMATS, ...Object.keys(operation.formats ?? {})])];
    addInputs(command, operation);
    command
      .option("-C <dir>", DIRECTORY_HELP)
      .addOption(new Option("--format <format>", "how to print the report").choices(formats).default("table"))
      .option("--no-cache", "neither read nor write the cache")
      .action(async () => {
        const input = readInput(command, operation);
        const { runOperation } = await import("./run.ts");
        process.exitCode = await runOperation(operation, input, command.opts<CommonFlags>());
      });
  }
  program
    .command("mcp")
    .description("Serve the tools to an MCP client on stdio")
    .option("-C <dir>", DIRECTORY_HELP)
    .option("--allow <dir...>", "let the tools work in these folders too")
    .action(async ({ C = ".", allow = [] }: { C?: string; allow?: string[] }) =>
      (await import("../mcp/server.ts")).serve(
        C,
        allow.map((folder) => resolve(C, folder)),
      ),
    );
  program
    .command("hook")
    .description("Answer the Claude Code hook whose JSON is on stdin")
    .option("-C <dir>", DIRECTORY_HELP)
    .action(async (flags: { C?: string }) => (await import("./hook.ts")).answerHook(flags.C ?? "."));
  return program;
}

/** Adds `audit`, or `context add` below its group. */
function addCommand(program: Command, words: string): Command {
  const [first = "", second] = words.split(" ");
  if (second === undefined) return program.command(first);
  const group = program.commands.find((each) => each.name() === first) ?? program.command(first);
  return group.description(GROUPS[first] ?? "").command(second);
}
