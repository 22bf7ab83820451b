import type { Repository } from "../repo/repository.ts";

const WIDTH = 20;
const REDRAW_MS = 250;

/** Where a run is: a share from 0 to 1, and a few words. */
export type Position = () => { share: number; text: string };

/** Draws a bar while `work` runs. It is redrawn by the clock, since minutes may pass between two replies. */
export async function withProgressBar<T>(repo: Repository, position: Position, work: () => Promise<T>): Promise<T> {
  const draw = (): void => {
    const { share, text } = position();
    const bar = "#".repeat(Math.round(Math.min(1, share) * WIDTH)).padEnd(WIDTH, "-");
    // The model hears of a cancellation by itself.
    repo.progress(`[${bar}] ${text}`).catch(() => {});
  };
  draw();
  const timer = setInterval(draw, REDRAW_MS);
  try {
    return await work();
  } finally {
    clearInterval(timer);
  }
}
