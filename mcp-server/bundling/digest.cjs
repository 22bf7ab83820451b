const { createHash } = require("node:crypto");

const DIGEST_LENGTH = 16;

/** A short hash of some strings or buffers. */
function digest(parts) {
  const hash = createHash("sha256");
  for (const part of parts) hash.update(part).update("\0");
  return hash.digest("hex").slice(0, DIGEST_LENGTH);
}

module.exports = { digest };
