import * as z from "zod";
import type { Pages } from "../repo/paged-list.ts";
import type { Repository } from "../repo/repository.ts";
import type { Block } from "../report/blocks.ts";

/** How an operation appears as an MCP tool. */
export interface Tool<Input, Result> {
  name: string;
  title: string;
  /** When to call it and what it returns, for a model. */
  description: string;
  /** What the model gets, if less than the whole result. */
  view?(result: Result, input: Input): object;
  /** The list in the view that is paged, which must have the worst first. Other lists are cut short. */
  paged: string;
  /** In place of `run`, for a list that is too costly to build whole for each page. */
  pages?(repo: Repository, input: Input): Promise<Pages>;
  /** The most entries on a page, whatever is asked for, where each is costly. */
  maxPageSize?: number;
  /** The inputs that only the command line takes, such as those that would make a read-only tool write or run code. */
  omits?: (keyof Input & string)[];
}

/** One thing that the engine does, declared once for the command line and for MCP. */
export interface Operation<Schema extends z.ZodObject = z.ZodObject, Result extends object = object> {
  /** One word, or two for a subcommand of one of the `GROUPS`: `context add`. */
  command: string;
  /** It is served as a tool, and is no command. */
  toolOnly?: boolean;
  summary: string;
  /** Each key is a tool argument and, in kebab case, a flag. Describe each; give no defaults that would hide the configuration. */
  input: Schema;
  /** The keys that are arguments rather than flags, as usage shows them: `[path]`, `<doc>`, `[paths...]`. */
  positional?: string[];
  /** The placeholder of a flag's value in the help, by key. An argument that has one is a flag too. */
  placeholders?: Record<string, string>;
  /** It can change files. */
  writes?: boolean;
  /** With this input it looks at none of the repository, so the folder, which may be any, is not listed. */
  ignoresFiles?(input: z.output<Schema>): boolean;
  tool?: Tool<z.output<Schema>, Result>;
  /** Imports its analysis on demand, so that `--help` loads none. The result is the JSON report. */
  run(repo: Repository, input: z.output<Schema>): Promise<Result>;
  render(result: Result, input: z.output<Schema>): Block[];
  /** More values of `--format`, each giving the whole of stdout. */
  formats?: Record<string, (result: Result, warnings: readonly string[]) => string>;
  /** 0 if left out. */
  exitCode?(result: Result, input: z.output<Schema>): number;
}

/** Checks an operation's parts against each other, and then forgets their types. */
export function defineOperation<Schema extends z.ZodObject, Result extends object>(
  operation: Operation<Schema, Result>,
): Operation {
  return operation as unknown as Operation;
}

/** An optional list of globs. Pass the value through `splitGlobs`. */
export function globsInput(description: string): z.ZodOptional<z.ZodUnion<[z.ZodString, z.ZodArray<z.ZodString>]>> {
  return z
    .union([z.string(), z.array(z.string())] as [z.ZodString, z.ZodArray<z.ZodString>])
    .optional()
    .describe(description);
}

/** The fields that every JSON report starts with. */
export function envelope(
  operation: Operation,
  repo: Repository,
): { schemaVersion: 1; command: string; warnings: string[] } {
  return { schemaVersion: 1, command: operation.command, warnings: [...new Set(repo.warnings)].sort() };
}
