// A schema rather than types, because reports come back as files to be merged.
import * as z from "zod";
import { LEVELS } from "../staleness/grading.ts";
import { STATES } from "../verdicts/model.ts";

const amount = z.number().nonnegative();
const date = z.iso.datetime({ offset: true });
const percent = amount.max(100).nullable();
const tally = z.object({ covered: amount, total: amount, percent });
const place = { file: z.string(), line: amount };
const texts = z.array(z.string());

/** The figures of one moment: a line of the log, and a point of each trend chart. */
export const SNAPSHOT = z.object({
  date,
  commit: z.string().nullable(),
  docs: z.object({ critical: amount, stale: amount, aging: amount, fresh: amount, total: amount }),
  coverage: percent,
  errors: amount,
  warnings: amount,
  topicsToReview: amount,
  /** How many are in each state. A release that did not count them left it out. */
  passages: z.record(z.enum(STATES), amount).optional(),
});

const doc = z.object({
  file: z.string(),
  level: z.enum(LEVELS),
  commitsBehind: amount,
  daysBehind: amount,
  lastUpdated: date.nullable(),
  reasons: texts,
});

const finding = z.object({
  rule: z.string(),
  severity: z.enum(["error", "warning", "info"]),
  ...place,
  column: amount,
  text: z.string(),
  message: z.string(),
  replacement: z.string().optional(),
  fixable: z.literal(true).optional(),
  evidence: z.object({ commit: z.string(), date: z.string(), subject: z.string(), file: z.string() }).optional(),
  proof: z.object({ ...place, text: z.string() }).optional(),
});

const topic = z.object({
  slug: z.string(),
  status: z.enum(["reviewed", "stale", "orphaned"]),
  anchors: texts,
  docs: texts,
  reasons: texts,
});

/** All that a report says of one repository. */
export const HEALTH = z.object({
  name: z.string(),
  summary: SNAPSHOT,
  staleness: z.object({ threshold: amount, unit: z.string(), docs: z.array(doc) }),
  coverage: tally.extend({
    categories: z.record(z.string(), tally.extend({ target: percent })),
    gaps: z.array(z.object({ name: z.string(), kind: z.string(), ...place, uses: amount })),
  }),
  checked: z.object({ held: amount, failed: amount, unjudged: amount }),
  findings: z.array(finding),
  topics: z.array(topic),
  /** The recorded snapshots, oldest first. */
  trend: z.array(SNAPSHOT),
  warnings: texts,
});

export type Snapshot = z.output<typeof SNAPSHOT>;
export type PassageCounts = NonNullable<Snapshot["passages"]>;
export type Health = z.output<typeof HEALTH>;

/** The result of `report`. One repository and many have the same shape, so a merge can be merged again. */
export interface HealthReport {
  /** The worst first. */
  repositories: Health[];
  /** The files that the command wrote. */
  written: string[];
}
