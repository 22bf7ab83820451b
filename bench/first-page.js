// Starts the server in the current folder, and asks for the first page of `get_passages`. The client's own CPU counts against us.
import { withServer } from "./server.js";

const { page } = await withServer(process.cwd(), ({ call }) => call("get_passages"));
if (page.returned === 0) throw new Error("there is no passage to read");
