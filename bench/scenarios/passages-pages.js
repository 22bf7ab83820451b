// The later pages of `get_passages` in the running server, with each page's verdicts recorded before the next.
import { withServer } from "../server.js";
import { percentile, startOfNode, timed, WAIT_HEADINGS, waitRow } from "../waits.js";

const PAGES = Number(process.env.BENCH_PAGES ?? 100);
const MEMORY_TARGET_MB = 500;

/** Every other verdict cites nothing, so that the engine must find its code again. */
const verdictOn = ({ id, code }, at) => ({
  id,
  verdict: "holds",
  restsOn: code.slice(0, at % 2).map(({ file, endLine }) => ({ file, line: endLine })),
});

async function read({ call, residentMb }) {
  const [pages, recordings, starts, memory] = [[], [], [], []];
  let { page, passages } = await call("get_passages");
  while (page.nextOffset !== null && pages.length < PAGES) {
    recordings.push(await timed(() => call("record_verdicts", { verdicts: passages.map(verdictOn) })));
    const [refusal] = recordings.at(-1).value.refused;
    if (refusal) throw new Error(refusal.reason);
    pages.push(await timed(() => call("get_passages", { offset: page.nextOffset })));
    ({ page, passages } = pages.at(-1).value);
    // The two take turns, so that a change in the machine's load falls on both.
    starts.push(await startOfNode());
    memory.push(residentMb());
  }
  const most = Math.max(0, ...memory);
  const missed = percentile(pages, 0.95) >= percentile(starts, 0.5) || most >= MEMORY_TARGET_MB;
  const lines = [
    ...WAIT_HEADINGS,
    waitRow("A later page", pages),
    waitRow("Recording a page's verdicts", recordings),
    waitRow("`node -e 0`", starts),
    `Most memory after a page: ${most} MB.`,
    `Pages' 95th percentile under Node's median, memory under ${MEMORY_TARGET_MB} MB: ${missed ? "MISSED" : "met"}`,
  ];
  return { report: lines.join("\n"), missed };
}

export default { run: ({ folder }) => withServer(folder, read) };
