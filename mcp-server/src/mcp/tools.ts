import type { McpServer } from "@modelcontextprotocol/sdk/server/mcp.js";
import type { RequestHandlerExtra } from "@modelcontextprotocol/sdk/shared/protocol.js";
import type { CallToolResult, ServerNotification, ServerRequest } from "@modelcontextprotocol/sdk/types.js";
import * as z from "zod";
import type { Operation } from "../operations/operation.ts";
import { causeOf, UserError } from "../repo/errors.ts";
import { DEFAULT_PAGE_SIZE } from "./paging.ts";
import { reporterFor } from "./reports.ts";
import type { Workspace } from "./workspace.ts";

type Request = RequestHandlerExtra<ServerRequest, ServerNotification>;

const COMMON_INPUT = z.object({
  directory: z.string().optional().describe("A folder of the repository, if not the one that you are working in."),
  offset: z.number().int().min(0).optional().describe("Where the page starts: page.nextOffset of the last result."),
  limit: z.number().int().min(1).optional(),
  end: z.number().int().min(0).optional().describe("Where a batch ends."),
});

/** Gemini CLI adds this to every schema for its own scheduling, and then passes it on. */
const CLIENT_ARGUMENTS = ["wait_for_previous"];

/** Serves an operation as a tool, if it declares one. */
export function registerTool(server: McpServer, workspace: Workspace, operation: Operation): void {
  const { tool, writes = false } = operation;
  if (!tool) return;
  // Not to be destructive is to only add, and each tool that writes can replace text.
  const annotations = { readOnlyHint: !writes, destructiveHint: writes, idempotentHint: true, openWorldHint: false };
  const offered = Object.entries(operation.input.shape).filter(([key]) => !tool.omits?.includes(key));
  const pageSize = tool.maxPageSize ?? DEFAULT_PAGE_SIZE;
  const limit = COMMON_INPUT.shape.limit.describe(`The most entries on the page (${pageSize}).`);
  const { end, ...common } = COMMON_INPUT.shape;
  const shape = { ...Object.fromEntries(offered), ...common, limit, ...(tool.pages && { end }) };
  // Other arguments are refused below, once the client's own are set aside.
  const inputSchema = z.looseObject(shape).meta({ additionalProperties: false });
  const declaration = { title: tool.title, description: tool.description, inputSchema, annotations };
  const reportOf = reporterFor(operation, tool);
  server.registerTool(tool.name, declaration, async (args, request): Promise<CallToolResult> => {
    // A list that is kept goes on working in later calls, and progress on a call that has ended is an error to a client.
    let send = progressSender(request);
    const onProgress = (message: string): void => send?.(message);
    try {
      const unknown = Object.keys(args).find((key) => !Object.hasOwn(shape, key) && !CLIENT_ARGUMENTS.includes(key));
      if (unknown !== undefined) throw new UserError(`Unrecognized key: ${JSON.stringify(unknown)}`);
      const { directory, ...page } = COMMON_INPUT.parse(args);
      const input = operation.input.parse(args);
      const cwd = workspace.calls.of(request._meta);
      const report = await reportOf({
        input,
        place: JSON.stringify([directory, cwd]),
        page: { ...page, limit: Math.min(page.limit ?? pageSize, tool.maxPageSize ?? Infinity) },
        open: () => workspace.open(directory, { signal: request.signal, onProgress }, cwd),
      });
      return { content: [{ type: "text", text: JSON.stringify(report) }], structuredContent: report };
    } catch (error) {
      return { isError: true, content: [{ type: "text", text: causeOf(error) }] };
    } finally {
      send = undefined;
    }
  });
}

function progressSender(request: Request): ((message: string) => void) | undefined {
  const progressToken = request._meta?.progressToken;
  if (progressToken === undefined) return undefined;
  let progress = 0;
  return (message) => {
    const params = { progressToken, progress: ++progress, message };
    // A client that has gone needs no progress.
    request.sendNotification({ method: "notifications/progress", params }).catch(() => {});
  };
}
