// Copilot CLI has no flag that turns off the user's MCP servers, plugins and hooks, or its record of a session. All of
// them live in its home folder, so each call gets a new one, with only what it takes to reach the model.
import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { parseJson } from "../code/javascript/link/json-file.ts";

const HOME = "copilot-home";
/** Who is signed in and, where there is no keychain, the token. Versions differ: `authTokens`, `copilot_tokens`. */
const SIGN_IN = /logged_?in_?users?$|tokens$/i;
const MODEL_SETTING = /^(?:model|effortLevel|contextTier|autoTier|proxy\w+|storeTokenPlaintext)$/;

const usersFile = (name: string): string => resolve(process.env.COPILOT_HOME || join(homedir(), ".copilot"), name);

/** The files of the new home, by their paths in the call's folder. */
export function copilotHomeFiles(): Record<string, string> {
  return {
    [`${HOME}/config.json`]: keysOf("config.json", SIGN_IN),
    [`${HOME}/settings.json`]: keysOf("settings.json", MODEL_SETTING),
  };
}

/** The variables that lead Copilot to the new home in `folder`, and to the user's own list of model providers. */
export function copilotHomeVariables(folder: string): NodeJS.ProcessEnv {
  const providers = usersFile("providers.json");
  const hasProviders = !process.env.COPILOT_PROVIDERS_CONFIG && existsSync(providers);
  return { COPILOT_HOME: join(folder, HOME), ...(hasProviders && { COPILOT_PROVIDERS_CONFIG: providers }) };
}

function keysOf(name: string, wanted: RegExp): string {
  try {
    const fields = Object.entries(parseJson(readFileSync(usersFile(name), "utf8")) ?? {});
    return JSON.stringify(Object.fromEntries(fields.filter(([key]) => wanted.test(key))));
  } catch {
    // A token in the environment needs no file, and without one Copilot says how to sign in.
    return "{}";
  }
}
