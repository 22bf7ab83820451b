const { rmSync, writeFileSync } = require("node:fs");
const { renameWithRetries } = require("./rename.cjs");

/** Writes a file so that another process sees all of it or none of it. */
function writeWhole(path, content) {
  const draft = `${path}.${process.pid}.tmp`;
  try {
    writeFileSync(draft, content);
    renameWithRetries(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}

module.exports = { writeWhole };
