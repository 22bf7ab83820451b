// What the hooks remember lies in the git directory, so that the server and the command share it.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import * as z from "zod";
import type { Finding } from "../audit/finding.ts";
import { replaceFile } from "../repo/atomic-write.ts";
import type { GitState } from "../repo/checkout.ts";
import { makeOwnFolder } from "../repo/own-folder.ts";
import type { HookEvent } from "./event.ts";

const VERSION = 1;
/** An edit matters only to the turns that are under way. */
const EDITS_KEPT_MS = 24 * 60 * 60 * 1000;
const KEPT_MS = 30 * EDITS_KEPT_MS;
const MAX_EDITS = 100;
const EDITS_PREFIX = "edits.";

const startSchema = z.object({
  at: z.number().optional(),
  head: z.string().optional(),
  /** The text of each file that differed from `head`; null if it had been deleted. */
  dirty: z.array(z.tuple([z.string(), z.string().nullable()])),
  /** Dirty files whose text was not kept. */
  unkept: z.array(z.string()),
});
/** The edits to one file by all conversations, the oldest first. */
const editsSchema = z.object({
  edits: z.array(z.object({ by: z.string(), at: z.number(), patch: z.string().optional() })),
});
const progressSchema = z.object({ working: z.boolean(), prompt: z.string().optional(), told: z.array(z.string()) });

/** The work tree as it was when Claude took over from the user. */
export type Start = z.output<typeof startSchema>;
type Edits = z.output<typeof editsSchema>;
type Progress = z.output<typeof progressSchema>;

/** The folder of the hooks' notes and log. */
export function hooksFolder(git: GitState): string {
  return join(git.directory, "docwitness-hooks");
}

/** The notes on one conversation. One that is damaged, or of another release, counts as absent. */
export class Conversation {
  private readonly folder: string;
  private readonly id: string;
  private readonly prompt: string | undefined;

  constructor(git: GitState, { session, prompt }: HookEvent) {
    this.prompt = prompt || undefined;
    this.folder = hooksFolder(git);
    this.id = digestOf(session);
  }

  start(): Start | undefined {
    return this.read(`${this.id}.start`, startSchema);
  }

  /** False before a turn's first tool call, when all changes are the user's. An interrupted turn ends with no Stop. */
  isWorking(): boolean {
    const { working, prompt } = this.progress();
    return working && (!prompt || !this.prompt || prompt === this.prompt);
  }

  beginTurn(start: Start): void {
    this.write(`${this.id}.start`, start);
    this.write(`${this.id}.progress`, { ...this.progress(), working: true, prompt: this.prompt });
    this.dropOldNotes();
  }

  endTurn(): void {
    this.write(`${this.id}.progress`, { ...this.progress(), working: false });
  }

  /** Notes that this conversation edited a file. All conversations in the work tree share that note. */
  noteEdit(path: string, patch: string | undefined): void {
    const earlier = this.read(editsOf(path), editsSchema)?.edits.slice(-MAX_EDITS) ?? [];
    this.write(editsOf(path), { edits: [...earlier, { by: this.id, at: Date.now(), patch }] });
  }

  /** The edits to a file since a time, the oldest first. */
  editsSince(path: string, since: number): { own: boolean; patch?: string }[] {
    const edits = this.read(editsOf(path), editsSchema)?.edits ?? [];
    return edits.filter(({ at }) => at >= since).map(({ by, patch }) => ({ own: by === this.id, patch }));
  }

  /** The findings that this hook has not told yet, which from now on count as told. Lines shift, so they play no part. */
  takeUntold<T extends Finding>(hook: string, findings: readonly T[]): T[] {
    return this.takeNew(findings, ({ rule, file, text, message }) =>
      JSON.stringify([hook, file, rule === "missing-param" ? message : text]),
    );
  }

  /** The items whose key has not been told yet, which from now on count as told. */
  takeNew<T>(items: readonly T[], keyOf: (item: T) => string): T[] {
    if (items.length === 0) return [];
    const { told, ...turn } = this.progress();
    const known = new Set(told);
    const untold = items.filter((item) => !known.has(keyOf(item)));
    if (untold.length > 0)
      this.write(`${this.id}.progress`, { ...turn, told: [...new Set([...told, ...untold.map(keyOf)])] });
    return untold;
  }

  private progress(): Progress {
    return this.read(`${this.id}.progress`, progressSchema) ?? { working: false, told: [] };
  }

  private read<T>(name: string, schema: z.ZodType<T>): T | undefined {
    try {
      const data = JSON.parse(readFileSync(this.pathOf(name), "utf8"));
      return data.version === VERSION ? schema.parse(data) : undefined;
    } catch {
      return undefined;
    }
  }

  private write(name: string, value: Start | Progress | Edits): void {
    makeOwnFolder(this.folder);
    replaceFile(this.pathOf(name), Buffer.from(JSON.stringify({ version: VERSION, ...value })));
  }

  private pathOf(name: string): string {
    return join(this.folder, `${name}.json`);
  }

  private dropOldNotes(): void {
    for (const name of readdirSync(this.folder)) {
      const path = join(this.folder, name);
      const stats = statSync(path, { throwIfNoEntry: false });
      const keptMs = name.startsWith(EDITS_PREFIX) ? EDITS_KEPT_MS : KEPT_MS;
      if (stats?.isFile() && Date.now() - stats.mtimeMs > keptMs) rmSync(path, { force: true });
    }
  }
}

function editsOf(path: string): string {
  return EDITS_PREFIX + digestOf(path);
}

function digestOf(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 32);
}
