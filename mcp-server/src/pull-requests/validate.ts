/** What a run of the workflow was asked to do, and by whom. */
export interface Request {
  sourceRepo: string;
  docsRepo: string;
  trustedOwner: string;
  /** The names of the secrets that are set; their values never reach this job. */
  secrets: readonly string[];
  sender?: { login?: string; type?: string };
}

/** Whether the later jobs run. */
export interface Validation {
  proceed: boolean;
  /** Faults in the setup, which fail the job. */
  problems: string[];
  /** Why nothing is to be done, though all is well. */
  skip?: string;
}

/** Of each list, one must be set. */
const NEEDED_SECRETS = [
  ["DOCWITNESS_APP_ID"],
  ["DOCWITNESS_APP_PRIVATE_KEY"],
  ["ANTHROPIC_API_KEY", "ANTHROPIC_FOUNDRY_API_KEY"],
];

/** Judges a request before any token is made. */
export function validateRequest({ sourceRepo, docsRepo, trustedOwner, secrets, sender }: Request): Validation {
  const strangers = [...new Set([sourceRepo, docsRepo])].filter(
    (name) => !name.toLowerCase().startsWith(`${trustedOwner.toLowerCase()}/`),
  );
  const unset = NEEDED_SECRETS.filter((names) => !names.some((name) => secrets.includes(name)));
  // Dependabot's runs are given no secrets, and that is no fault. A merge queue's have them.
  const isBot = sender?.type === "Bot" || sender?.login?.endsWith("[bot]");
  if (isBot && unset.length > 0 && strangers.length === 0)
    return { proceed: false, problems: [], skip: "the sender is a bot, and its run lacks the secrets" };
  const problems = [
    ...strangers.map((name) => `${name} does not belong to the trusted owner, ${trustedOwner}`),
    ...unset.map((names) => `the secret ${names.join(" or ")} is not set`),
  ];
  return { proceed: problems.length === 0, problems };
}
