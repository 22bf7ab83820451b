import { chmodSync } from "node:fs";
import { judgeGlazes } from "./glaze-reader.js";
import { emptyFolder, inFolder } from "./project.js";

/**
 * A real program, named `claude`, that stands in for a model. `reply({ prompt, ids, call, judge })` is copied into it as
 * source, and gives the text to print or a list of verdicts. `call` counts from 1, over all runs.
 */
export function standInReader(reply = ({ prompt, judge }) => judge(prompt)) {
  const folder = inFolder(emptyFolder());
  const log = JSON.stringify(folder.path("log"));
  const source = String.raw`#!/usr/bin/env node
const fs = require("node:fs");
const prompt = fs.readFileSync(0, "utf8");
fs.appendFileSync(${log}, JSON.stringify({ prompt, env: process.env }) + "\n");
const call = fs.readFileSync(${log}, "utf8").split("\n").length - 1;
const ids = [...prompt.matchAll(/^# Passage (\S+)$/gm)].map(([, id]) => id);
const said = (${reply})({ prompt, ids, call, judge: ${judgeGlazes} });
console.log(typeof said === "string" ? said : JSON.stringify({ verdicts: said }));`;
  folder.write({ log: "", claude: source });
  chmodSync(folder.path("claude"), 0o755);
  const calls = () => folder.read("log").split("\n").filter(Boolean).map(JSON.parse);
  return {
    dir: folder.dir,
    command: `"${process.execPath}" "${folder.path("claude")}"`,
    /** Each `{ prompt, env }` so far. */
    calls,
    prompts: () => calls().map(({ prompt }) => prompt),
  };
}
