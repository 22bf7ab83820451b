// Settings of V8 that trade speed against memory. None changes a result.
const OPTIMISE_AFTER_BYTECODES = 3_000_000;
const LARGE_HEAP_BYTES = 250 * 2 ** 20;
const LARGE_HEAP_GROWTH_PERCENT = 30;
const SERVER_HEAP_GROWTH_PERCENT = 80;
const HEAP_CHECK_MS = 2000;

const setFlag = (flag) => require("node:v8").setFlagsFromString(flag);

/** Most code, even a server's, is done before its optimising is repaid. Only the V8 of Node 20 has this flag. */
function optimiseLess() {
  if (!process.versions.node.startsWith("20.")) return;
  // A changed flag voids the code cache of the built-in modules that are not loaded yet.
  for (const name of ["child_process", "crypto", "timers/promises", "vm"]) require(`node:${name}`);
  setFlag(`--interrupt-budget=${OPTIMISE_AFTER_BYTECODES}`);
}

/** V8 lets a heap grow up to fourfold between collections. Collecting sooner costs time, so only a large heap does. */
function boundLargeHeap() {
  const timer = setInterval(() => {
    if (process.memoryUsage().heapUsed < LARGE_HEAP_BYTES) return;
    clearInterval(timer);
    setFlag(`--heap-growing-percent=${LARGE_HEAP_GROWTH_PERCENT}`);
  }, HEAP_CHECK_MS).unref();
}

/** A server lives long enough to fill all the room that it was given, even if its heap was small then. */
function boundServerHeap() {
  // Not at once, since the modules that it starts with are still to be loaded from their code cache.
  setTimeout(() => setFlag(`--heap-growing-percent=${SERVER_HEAP_GROWTH_PERCENT}`), HEAP_CHECK_MS / 2).unref();
}

module.exports = { boundLargeHeap, boundServerHeap, optimiseLess };
