import type { Node } from "web-tree-sitter";
import type { Comment, Range } from "../model.ts";

/** A file being read. */
export interface Source {
  file: string;
  text: string;
  /** `text` with its comments blanked, so that offsets hold. */
  code: string;
  comments: Comment[];
  lineOf(offset: number): number;
}

const SPACE = /\s+/g;
const LAYOUT = /(?<=[(<[]) |,? (?=[)\]])|, (?=>)|[,; ]$/g;
const STRING = /^[bc]?r?#*"(.*)"#*$/s;
const TYPE_PATH = /^(?:&|'\w+ |mut |dyn |::| )*((?:r#)?[\p{L}_][\p{L}\d_]*(?:::[\p{L}_][\p{L}\d_]*)*)/u;

/** The offsets of a node. */
export function rangeOf(node: Node): Range {
  return { start: node.startIndex, end: node.endIndex };
}

/** The code in a range as one line, without comments. */
export function oneLine(source: Source, { start, end }: Range): string {
  return source.code.slice(start, end).replace(SPACE, " ").trim().replace(LAYOUT, "");
}

/** One field of a node as one line. */
export function fieldText(source: Source, node: Node, field: string): string | undefined {
  const child = node.childForFieldName(field);
  return child ? oneLine(source, rangeOf(child)) : undefined;
}

/** The content of a string literal; undefined for any other code. */
export function stringValue(literal: string): string | undefined {
  return STRING.exec(literal)?.[1];
}

/** The path of a type without references and generics: `a::B` for `&'a mut a::B<T>`. */
export function typePath(type: string | undefined): string | undefined {
  return TYPE_PATH.exec(type ?? "")?.[1];
}

/** The last segment of a path, as users spell it. */
export function lastSegment(path: string): string {
  return path.slice(path.lastIndexOf(":") + 1).replace("r#", "");
}
