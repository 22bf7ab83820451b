// Used by the engine too. It is CommonJS because the launcher needs it before anything is built.
const fs = require("node:fs");

/** What Windows answers while another process, such as a virus scanner, has either file open. */
const BUSY = new Set(["EPERM", "EACCES", "EBUSY"]);
/** Just over a second in all, since a file that is really read-only gives the same answer. */
const PAUSES_MS = [10, 20, 40, 80, 160, 320, 640];

/** Renames a file. On Windows it waits a little for one that is busy. */
function renameWithRetries(from, to) {
  for (const pause of process.platform === "win32" ? PAUSES_MS : []) {
    try {
      return fs.renameSync(from, to);
    } catch (error) {
      if (!BUSY.has(error.code)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  fs.renameSync(from, to);
}

module.exports = { renameWithRetries };
