import * as z from "zod";
import { normalise } from "../repo/encoding.ts";

/** What the hooks use of Claude Code's payload. It is flat, because a hook passes only strings to a tool. */
export const hookEvent = z.object({
  event: z.string().describe("The hook's event, such as PostToolUse."),
  session: z.string().describe("The conversation's id."),
  prompt: z.string().optional().describe("The id of the prompt that Claude is working on."),
  cwd: z.string().optional().describe("The conversation's folder."),
  toolUse: z.string().optional().describe("The id of the tool call that comes next."),
  file: z.string().optional().describe("The file that was edited."),
  original: z.string().optional().describe("Its text before the edit."),
  writeType: z.string().optional().describe("`create` if the file is new."),
  stopHookActive: z.string().optional().describe("`true` if a Stop hook has already prolonged this turn."),
});

export type HookEvent = z.output<typeof hookEvent>;

/** The event in the JSON that a command hook is given. */
export function eventOfPayload(json: string): HookEvent {
  const payload = Object(JSON.parse(json));
  return hookEvent.parse({
    event: payload.hook_event_name,
    session: payload.session_id ?? "",
    prompt: payload.prompt_id,
    cwd: payload.cwd,
    file: payload.tool_input?.file_path,
    original: payload.tool_response?.originalFile ?? undefined,
    writeType: payload.tool_response?.type,
    stopHookActive: String(payload.stop_hook_active),
  });
}

/** The edited file's earlier text. Null for a new file; undefined if the hook was not told. */
export function originalOf({ original, writeType }: HookEvent): string | null | undefined {
  if (writeType === "create") return null;
  return original ? normalise(original) : undefined;
}
