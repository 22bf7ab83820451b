/** A list whose entries are costly, and keep their offsets while others leave it. */
export interface PagedList {
  /** The fields of the report beside the list. */
  frame: object;
  total: number;
  /** Those from the offset that was asked for. Each is already short enough for a reply. */
  entries: { offset: number; files(): string[]; read(): Promise<object> }[];
}

/** Gives a list from an offset on, and up to the end of a batch, without opening the repository again. */
export type Pages = (offset: number, end?: number) => PagedList;
