import * as z from "zod";
import type { PassageQuery } from "../reading/model.ts";
import type { Repository } from "../repo/repository.ts";
import { resolveUserPath } from "../repo/user-path.ts";
import { passageBlocks } from "../report/passages.ts";
import { defineOperation, type Operation } from "./operation.ts";

/** Which passages to read. */
export const PASSAGE_QUERY = z.object({
  paths: z.array(z.string()).optional().describe("the docs, source files and folders to read (all)"),
  since: z.string().optional().describe("only what the change since this ref wrote, or whose code it changed"),
  all: z.boolean().optional().describe("also those that are read, record the past or claim nothing"),
});

/** A query with the user's paths as the repository has them. */
export function resolvedQuery<Query extends PassageQuery>(repo: Repository, query: Query): Query {
  return { ...query, paths: query.paths?.map((path) => resolveUserPath(repo, path)) };
}

const command = defineOperation({
  command: "passages",
  summary: "List the passages of docs that are still to be read, each with its code",
  input: PASSAGE_QUERY,
  positional: ["[paths...]"],
  placeholders: { since: "ref" },
  run: async (repo, query) => (await import("../reading/listing.ts")).listPassages(repo, resolvedQuery(repo, query)),
  render: passageBlocks,
});

const tool: Operation = {
  ...command,
  toolOnly: true,
  tool: {
    name: "get_passages",
    title: "Get passages to verify",
    description:
      "Gives the passages of docs and doc comments that are unread or outdated, the likeliest to be wrong first. Each " +
      "has the `code` that bears on it, the `changes` to that code, and the `findings` that the audit already reports. " +
      "Judge each, and call record_verdicts. Follow page.nextOffset: recording moves no page. `batches` divide the rest " +
      "among parallel readers. It changes nothing.",
    paged: "passages",
    pages: async (repo, query) => (await import("../reading/pages.ts")).passagePages(repo, resolvedQuery(repo, query)),
  },
};

/** `passages` and `get_passages`. */
export const passageOperations: readonly Operation[] = [command, tool];
