import type { Pages } from "../repo/paged-list.ts";

/** Which part of the paged list a client asks for. */
export interface PageRequest {
  offset?: number;
  limit?: number;
  /** For a list that is read on demand: the offset at which a batch of it ends. */
  end?: number;
}

export const DEFAULT_PAGE_SIZE = 50;
/** Claude Code cuts results off at about 45,000 characters. */
const MAX_RESULT_CHARACTERS = 24_000;
const PAGE_FIELDS_LENGTH = 100;
const MAX_LIST_LENGTH = 20;
const MAX_TEXT_LENGTH = 1500;

/** Cuts a report down to one page of its list `key`. `page` says where the next one starts. */
export function pageOf(report: Record<string, unknown>, key: string, request: PageRequest): Record<string, unknown> {
  const { [key]: list, ...rest } = report;
  const all: unknown[] = Array.isArray(list) ? list : [];
  const offset = request.offset ?? 0;
  const frame = bounded(rest) as Record<string, unknown>;
  const items: unknown[] = [];
  let size = JSON.stringify(frame).length;
  for (const item of all.slice(offset, offset + (request.limit ?? DEFAULT_PAGE_SIZE)).map(bounded)) {
    size += JSON.stringify(item).length;
    if (size > MAX_RESULT_CHARACTERS && items.length > 0) break;
    items.push(item);
  }
  const end = offset + items.length;
  const page = { total: all.length, offset, returned: items.length, nextOffset: end < all.length ? end : null };
  return { ...frame, page, [key]: items };
}

/** One page of a list that is read on demand, with the files that its entries come from. */
export async function pageFrom(
  pages: Pages,
  header: object,
  key: string,
  { offset = 0, limit = DEFAULT_PAGE_SIZE, end }: PageRequest,
): Promise<{ report: Record<string, unknown>; files: string[] }> {
  const { frame, total, entries } = pages(offset, end);
  const rest = bounded({ ...header, ...frame }) as object;
  const items: object[] = [];
  let size = JSON.stringify(rest).length + PAGE_FIELDS_LENGTH;
  for (const entry of entries.slice(0, limit)) {
    const item = await entry.read();
    size += JSON.stringify(item).length + 1;
    if (size > MAX_RESULT_CHARACTERS && items.length > 0) break;
    items.push(item);
  }
  const page = { total, offset, returned: items.length, nextOffset: entries[items.length]?.offset ?? null };
  return {
    report: { ...rest, page, [key]: items },
    files: entries.slice(0, items.length).flatMap(({ files }) => files()),
  };
}

/** Shortens long texts and lists. A list `x` that was cut gets an `xOmitted` beside it. */
function bounded(value: unknown): unknown {
  if (typeof value === "string") return value.length > MAX_TEXT_LENGTH ? `${value.slice(0, MAX_TEXT_LENGTH)}…` : value;
  if (Array.isArray(value)) return value.slice(0, MAX_LIST_LENGTH).map(bounded);
  if (typeof value !== "object" || value === null) return value;
  const result: Record<string, unknown> = {};
  for (const [key, each] of Object.entries(value)) {
    result[key] = bounded(each);
    if (Array.isArray(each) && each.length > MAX_LIST_LENGTH) result[`${key}Omitted`] = each.length - MAX_LIST_LENGTH;
  }
  return result;
}
