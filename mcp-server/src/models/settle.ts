/** Like `Promise.all`, but a failure waits for the rest, so that calls which are paid for are also kept. */
export async function settle<T>(work: readonly Promise<T>[]): Promise<T[]> {
  await Promise.allSettled(work);
  return Promise.all(work);
}
