/** Renames a file. On Windows it waits a little for one that is busy. */
export function renameWithRetries(from: string, to: string): void;
