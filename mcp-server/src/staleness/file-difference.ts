// How an old version of a file differs from today's, line by line.
import { literalsIn, statedIn } from "../passages/statements.ts";
import { append, groupBy, memoised, once } from "../repo/collections.ts";
import { likenessOf } from "../verdicts/tokens.ts";
import { isName } from "./code-words.ts";

/** A line that gives a name a plain value. */
export interface Assignment {
  name: string;
  value: string;
  text: string;
}

/** What an old version had and today's lacks. Comments and imports are left out. */
export interface FileDifference {
  old: string;
  /** The lines that are gone, by each name in them. */
  removed: Map<string, string[]>;
  /** Those that gave a name a value, by that value. */
  assigned: Map<string, Assignment[]>;
  /** The new line that gives the name another value. */
  reassignmentOf(was: Assignment): Assignment | undefined;
  /** The new line that is most like one that is gone; empty if none is. */
  successorOf(line: string): string;
}

/** A longer line has some number and some name by chance. */
export const MAX_LINE_LENGTH = 300;
const COMMENT_OR_IMPORT = /^\s*(?:\/\/|\/?\*|#|<!--|import\b|from\s|use\s|\} from\b)|\brequire\(/;
/** `limit = 5`, `limit: int = 5`, `"limit": 5`, `LIMIT=5`, `limit: env.LIMIT || 5`. */
const ASSIGNED_NAME = /^[\s-]*(?:[a-z]+\s+){0,3}(?:self\.|this\.)?["']?([A-Za-z_][\w-]*)["']?\s*(?::|=(?![=>]))(.+)$/;
const TRAILING_COMMENT = /\s(?:\/\/|#) .*/;
/** `30s` and `gpt-4.1`, as YAML and `.env` write them. */
const BARE_VALUE = /^(?=.*\d)[\w.-]+$/;
/** In `getenv("MAX_SIZE", 5)` the string is where the value may come from. */
const VARIABLE_NAME = /^[A-Z]+_[A-Z_\d]+$/;
const COMMON_VALUE = /^(?:[01]|true|false)$/i;
const LEAST_LIKENESS = 0.5;

/** A line without its indent and its comment; empty for a comment or an import. */
export function codeOn(line: string): string {
  return line.length > MAX_LINE_LENGTH || COMMENT_OR_IMPORT.test(line) ? "" : line.replace(TRAILING_COMMENT, "").trim();
}

/** Returns the function that compares old versions with these lines. They share most of theirs, so each is read once. */
export function differenceFinder(lines: readonly string[]): (old: string) => FileDifference {
  const today = new Set(lines);
  const assignments = once(() =>
    groupBy(
      lines.flatMap((line) => assignmentIn(codeOn(line)) ?? []),
      ({ name }) => name,
    ),
  );
  const read = memoised((line: string) => {
    const code = codeOn(line);
    return { code, names: [...statedIn(code)].filter(isName), assignment: assignmentIn(code) };
  });

  return (old) => {
    const [removed, assigned] = [new Map<string, string[]>(), new Map<string, Assignment[]>()];
    const oldLines = old.split("\n");
    for (const line of oldLines) {
      if (today.has(line)) continue;
      const { code, names, assignment } = read(line);
      for (const name of names) append(removed, name, code);
      if (assignment) append(assigned, assignment.value, assignment);
    }
    const added = once((): string[] => {
      const known = new Set(oldLines);
      return lines.filter((line) => !known.has(line)).map(codeOn);
    });
    return {
      old,
      removed,
      assigned,
      reassignmentOf({ name, value }) {
        const namesakes = assignments().get(name) ?? [];
        return namesakes.some((each) => each.value === value)
          ? undefined
          : namesakes.find(({ text }) => added().includes(text));
      },
      successorOf: (line) => mostAlike(line, added()),
    };
  };
}

function assignmentIn(text: string): Assignment | undefined {
  const [, name, rest = ""] = ASSIGNED_NAME.exec(text) ?? [];
  if (name === undefined) return undefined;
  const isValue = (word: string): boolean => word.toLowerCase() !== name.toLowerCase() && !VARIABLE_NAME.test(word);
  const [value, ...others] = BARE_VALUE.test(rest.trim()) ? statedIn(rest) : [...literalsIn(rest)].filter(isValue);
  return value && others.length === 0 && !COMMON_VALUE.test(value) ? { name, value, text } : undefined;
}

function mostAlike(line: string, candidates: readonly string[]): string {
  const words = [...statedIn(line)];
  let best = { line: "", likeness: LEAST_LIKENESS };
  for (const candidate of candidates) {
    const isNear = words.filter((word) => candidate.includes(word)).length >= words.length * LEAST_LIKENESS;
    const likeness = isNear ? likenessOf(line, candidate) : 0;
    if (likeness > best.likeness) best = { line: candidate, likeness };
  }
  return best.line;
}
