/** About 300 passages, and 300,000 tokens sent. It has a file of its own, so that `--help` loads no analysis. */
export const DEFAULT_MAX_CALLS = 40;
