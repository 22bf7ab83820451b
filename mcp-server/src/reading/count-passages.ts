import { scopeOf } from "../audit/scope.ts";
import { indexPassages } from "../passages/passage-index.ts";
import { remembered } from "../repo/remembered.ts";
import type { Repository } from "../repo/repository.ts";
import { STATES, type State } from "../verdicts/model.ts";
import { standingsOf } from "../verdicts/standing.ts";
import { readVerdicts, verdictStamps } from "../verdicts/store.ts";

/** How many of the passages that are worth reading are in each state. It searches for no code. */
export function countPassages(repo: Repository): Promise<Record<State, number>> {
  return remembered(repo, "passage-counts", verdictStamps(repo), async () => {
    const index = await indexPassages(repo);
    const [standings, isInScope] = [standingsOf(index, readVerdicts(repo)), scopeOf(repo, [])];
    const counts = Object.fromEntries(STATES.map((state) => [state, 0])) as Record<State, number>;
    for (const passage of index.passages)
      if (isInScope(passage.file) && index.isWorthReading(passage)) counts[standings.get(passage)?.state ?? "unread"]++;
    return counts;
  });
}
