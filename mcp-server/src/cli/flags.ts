import { type Command, Option } from "commander";
import * as z from "zod";
import type { Operation } from "../operations/operation.ts";
import { UserError } from "../repo/errors.ts";

const POSITIONAL_KEY = /\w+/;

/** Gives a command the arguments and flags of an operation's input. */
export function addInputs(command: Command, operation: Operation): void {
  const usages = new Map(operation.positional?.map((usage) => [keyOf(usage), usage]));
  for (const [key, usage] of usages) command.argument(usage, operation.input.shape[key]?.description);
  for (const [key, schema] of Object.entries<z.ZodType>(operation.input.shape)) {
    const placeholder = operation.placeholders?.[key];
    if (placeholder || !usages.has(key)) command.addOption(optionFor(key, schema, placeholder ?? "value"));
  }
}

/** The checked input of an operation, from what the user typed. */
export function readInput(command: Command, operation: Operation): Record<string, unknown> {
  const positional = operation.positional?.map(keyOf) ?? [];
  const asFlag = (key: string): unknown => (operation.placeholders?.[key] ? command.opts()[key] : undefined);
  const twice = positional.find((key, at) => command.processedArgs[at] !== undefined && asFlag(key) !== undefined);
  if (twice) throw new UserError(`give ${flagOf(twice)} or a bare ${twice}, not both`);
  const typed = {
    ...command.opts(),
    ...Object.fromEntries(positional.map((key, at) => [key, command.processedArgs[at] ?? asFlag(key)])),
  };
  const parsed = operation.input.safeParse(typed);
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  const key = String(issue?.path[0]);
  throw new UserError(
    `${positional.includes(key) ? key : flagOf(key)}: ${issue?.message.replace(/^Invalid input: /, "")}`,
  );
}

function optionFor(key: string, schema: z.ZodType, placeholder: string): Option {
  const type = schema instanceof z.ZodOptional ? schema.unwrap() : schema;
  if (type instanceof z.ZodBoolean) return new Option(flagOf(key), schema.description);
  const option = new Option(
    `${flagOf(key)} <${placeholder}${type instanceof z.ZodArray ? "..." : ""}>`,
    schema.description,
  );
  if (type instanceof z.ZodNumber) return option.argParser((text) => numberFor(key, text));
  if (type instanceof z.ZodUnion) return option.argParser((text, earlier: string[] = []) => [...earlier, text]);
  return option;
}

function numberFor(key: string, text: string): number {
  const number = Number(text.replace(/%$/, "").trim() || Number.NaN);
  if (!Number.isFinite(number)) throw new UserError(`${flagOf(key)}: expected a number, not "${text}"`);
  return number;
}

function keyOf(usage: string): string {
  return POSITIONAL_KEY.exec(usage)?.[0] ?? usage;
}

function flagOf(key: string): string {
  return `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}
