import type { Metadata } from "../artifact.ts";
import { type GitHub, parseRepository } from "../github.ts";
import type { Proposal } from "./proposal.ts";

/** What is needed of a pull request, in GitHub's words. */
export interface Pull {
  number: number;
  node_id: string;
  html_url: string;
  auto_merge: object | null;
}

type Docs = Metadata["docs"];

/** The route of a repository's pull requests. */
export const PULLS = "/repos/{owner}/{repo}/pulls";

/** The open pull request from this branch. */
export async function findPull(github: GitHub, docs: Docs, branch: string): Promise<Pull | undefined> {
  const where = parseRepository(docs.repository);
  return (await github.list<Pull>(`GET ${PULLS}`, { ...where, state: "open", head: `${where.owner}:${branch}` }))[0];
}

/** Updates the pull request, or opens one if there is none. */
export async function savePull(github: GitHub, docs: Docs, proposal: Proposal, pull?: Pull): Promise<Pull> {
  const { branch, title, body } = proposal;
  const fields = { ...parseRepository(docs.repository), title, body };
  if (pull) return github.request(`PATCH ${PULLS}/{pull_number}`, { ...fields, pull_number: pull.number });
  try {
    return await github.request(`POST ${PULLS}`, { ...fields, head: branch, base: docs.branch });
  } catch (error) {
    // It may have been opened all the same, or by another run.
    const opened = await findPull(github, docs, branch);
    if (!opened) throw error;
    return opened;
  }
}
