import { docwitness, firstPage } from "../programs.js";

export default {
  cache: "cold",
  ours: firstPage,
  target: 1.25,
  memoryTarget: 500,
  peer: () => ({ name: "docwitness audit", cache: "cold", ...docwitness("audit") }),
};
