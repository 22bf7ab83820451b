// Claude Code starts a server once, and does not tell it when Claude enters a worktree. Only a hook's `cwd` follows.
import { existsSync } from "node:fs";

/** A call that is never made, as after a refused permission, is forgotten after this many others. */
const MAX_CALLS = 1000;
/** Where Claude Code puts, in a call's `_meta`, the id that it gave the hook before it. */
const TOOL_USE_ID = "claudecode/toolUseId";

/** The folder from which each tool call is made. Subagents run at once, each perhaps in a worktree of its own. */
export class CallFolders {
  private readonly byCall = new Map<string, string>();
  private latest?: string;

  /** Notes a hook's folder, for the call with this id if the hook comes before one. */
  note(cwd: string, toolUse?: string): void {
    this.latest = cwd;
    if (toolUse) this.byCall.set(toolUse, cwd);
    for (const oldest of this.byCall.keys()) {
      if (this.byCall.size <= MAX_CALLS) break;
      this.byCall.delete(oldest);
    }
  }

  /** The folder of the call with this `_meta`, or else that of the last hook, unless it is gone. */
  of(meta: Record<string, unknown> = {}): string | undefined {
    return (
      this.byCall.get(String(meta[TOOL_USE_ID])) ?? (this.latest && existsSync(this.latest) ? this.latest : undefined)
    );
  }
}
