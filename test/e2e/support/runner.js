// Runs a caller and the reusable workflow's own `run:` lines, each job in a new folder.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { inject } from "vitest";
import { parse } from "yaml";
import { playAction, TOOL } from "./github-actions.js";
import { succeed } from "./process.js";
import { newFolder } from "./project.js";

const OUTPUT = /^(\w+)(?:=(.*)|<<(.+)\n([\s\S]*?)\n\3)$/gm;
const EXPRESSION = /\$\{\{(.*?)\}\}/g;
const BUILT_IN = {
  job: TOOL,
  toJSON: JSON.stringify,
  cancelled: () => false,
  format: (text, ...values) => text.replace(/\{(\d)\}/g, (_, at) => values[at]),
};

/** The expressions that the workflows use are JavaScript too, once each path is looked up. */
function evaluate(expression, context) {
  const lookUp = (path) => path.split(".").reduce((value, key) => value?.[key], context) ?? "";
  const code = expression.replace(/'[^']*'|(\w+(?:\.[\w-]+)+)/g, (all, path) => (path ? `lookUp("${path}")` : all));
  return new Function("lookUp", ...Object.keys(BUILT_IN), `return ${code}`)(lookUp, ...Object.values(BUILT_IN));
}

const holds = (condition = "true", context) => evaluate(condition.replace(/^\$\{\{|\}\}$/g, ""), context);

function expand(values = {}, context) {
  const text = (value) => String(value).replace(EXPRESSION, (_, expression) => evaluate(expression, context));
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [name, text(value)]));
}

async function runScript(script, cwd, env, world) {
  // The checkout and the pinned Claude Code are installed already.
  if (script.startsWith("npm ")) return {};
  const file = join(newFolder(), "output");
  world.log += await succeed("bash", ["-e", "-c", script], { cwd, env: { ...env, GITHUB_OUTPUT: file } });
  const outputs = [...(existsSync(file) ? readFileSync(file, "utf8") : "").matchAll(OUTPUT)];
  return Object.fromEntries(outputs.map(([, name, line, , block]) => [name, line ?? block]));
}

function isTriggered({ on }, { event_name, event, ref }) {
  if (!(event_name in on)) return false;
  if (event_name === "pull_request_target" && !event.repository.private)
    throw new Error("GitHub's default policy blocks pull_request_target in a public repository");
  return on[event_name]?.branches?.includes(ref.replace("refs/heads/", "")) ?? true;
}

/** What a call passes, held to what the workflow declares. */
function passed(declared, given) {
  const unknown = Object.keys(given).find((name) => !declared[name]);
  if (unknown) throw new Error(`${unknown} is not defined in the called workflow`);
  const entries = Object.entries(declared).map(([name, { required, type, default: fallback }]) => {
    if (required && !(name in given)) throw new Error(`${name} is required, but not provided`);
    const value = given[name] ?? fallback;
    return [name, type === "boolean" ? String(value) === "true" : value];
  });
  return Object.fromEntries(entries);
}

/**
 * Runs the text of a workflow whose one job calls a reusable one of this repository. `remotes` has the URL of each
 * `owner/name`, `token` is what the App is given, `env` is the runner's own, and the rest are GitHub's contexts.
 * Gives `{ ran, artifacts, log }`: the called jobs that ran, the artifacts' folders by name, and all output.
 */
export async function runCaller(text, { remotes, token, env, ...contexts }) {
  const caller = parse(text);
  const [call] = Object.values(caller.jobs);
  if (!isTriggered(caller, contexts.github) || !holds(call.if, contexts)) return { ran: [] };
  const workflow = parse(readFileSync(join(inject("root"), /\.github\/[^@]+/.exec(call.uses)[0]), "utf8"));
  const declared = workflow.on.workflow_call;
  const inputs = passed(declared.inputs, expand(call.with, contexts));
  const secrets = passed(declared.secrets, expand(call.secrets, contexts));
  const world = { remotes, token, github: contexts.github, artifacts: {}, log: "" };
  return runJobs(workflow, { ...contexts, inputs, secrets, needs: {} }, env, world);
}

async function runJobs(workflow, context, env, world) {
  context.env = expand(workflow.env, context);
  const home = newFolder();
  writeFileSync(join(home, "event.json"), JSON.stringify(context.github.event));
  const PATH = [join(inject("root"), "test/e2e/node_modules/.bin"), process.env.PATH].join(delimiter);
  const machine = { PATH, HOME: home, GITHUB_EVENT_PATH: join(home, "event.json"), ...env, ...context.env };
  for (const [name, job] of Object.entries(workflow.jobs)) {
    if ([job.needs ?? []].flat().some((needed) => !context.needs[needed]) || !holds(job.if, context)) continue;
    const cwd = newFolder();
    context.steps = {};
    for (const step of job.steps) {
      if (!holds(step.if, context)) continue;
      const outputs = step.run
        ? await runScript(step.run, cwd, { ...machine, ...expand(step.env, context) }, world)
        : await playAction({ ...step, with: expand(step.with, context) }, cwd, world);
      context.steps[step.id] = { outputs };
    }
    context.needs[name] = { outputs: expand(job.outputs, context) };
  }
  return { ran: Object.keys(context.needs), artifacts: world.artifacts, log: world.log };
}
