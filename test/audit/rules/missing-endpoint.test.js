import { expect, test } from "vitest";
import { shell, verdictsAfter } from "../../support/drift.js";

const after = (...commits) => verdictsAfter("missing-endpoint", ...commits);
const server = (...lines) => ({
  "src/server.js": `import express from "express";\nconst app = express();\napp.get("/health", health);\n${lines.join("\n")}\n`,
});
const USERS = server('app.get("/users/:id", show);');

test.each([
  ["`GET /users/{id}`", "error /users/{id} → /accounts/{id}!"],
  [shell("curl localhost:3000/users/42"), "error /users/42 → /accounts/42!"],
])("follows a renamed route in %j", async (text, verdict) => {
  expect(await after({ ...USERS, "docs/api.md": text }, server('app.get("/accounts/:id", show);'))).toEqual([verdict]);
});

test("finds a method that a mounted router lost", async () => {
  const router = (more) => ({
    "src/users.js": `import { Router } from "express";\nconst router = Router();\nrouter.get("/:id", show);\n${more}export default router;\n`,
  });
  const app = server('import users from "./users.js";', 'app.use("/api/users", users);');
  const doc = { "docs/api.md": "`GET /api/users/:id`\n\n`DELETE /api/users/:id`" };
  expect(await after({ ...app, ...router('router.delete("/:id", drop);\n'), ...doc }, router(""))).toEqual([
    "error /api/users/:id",
  ]);
});

test.each([
  [
    "a path on a line of its own",
    "src/a.js",
    'const app = express();\napp.post(\n  "/users",\n  save,\n);\n',
    "post",
    "put",
  ],
  ["a method in a chain", "src/a.js", 'const app = express();\napp.route("/users")\n  .post(save);\n', "post", "put"],
  [
    "an option",
    "src/a.js",
    'const app = express();\napp.route({\n  method: "POST",\n  url: "/users",\n  handler,\n});\n',
    "POST",
    "PUT",
  ],
  ["a decorator", "src/a.ts", '@Controller("users")\nexport class Users {\n  @Post()\n  save() {}\n}\n', "Post", "Put"],
  [
    "a controller's name",
    "src/a.ts",
    '@Controller("users")\nexport class Users {\n  @Post()\n  save() {}\n}\n',
    "users",
    "people",
  ],
  ["an export", "app/users/route.ts", "export const POST = handle;\n", "POST", "PUT"],
  [
    "a router's prefix",
    "api/a.py",
    'router = APIRouter(prefix="/users")\n@router.post("")\ndef save(): ...\n',
    "users",
    "people",
  ],
  [
    "a list of methods",
    "api/a.py",
    'app = Flask("a")\n@app.route("/users", methods=["POST"])\ndef save(): ...\n',
    "POST",
    "PUT",
  ],
  [
    "a pattern",
    "a.go",
    'package a\nimport "net/http"\nfunc f() {\n\thttp.HandleFunc("POST /users", save)\n}\n',
    "POST",
    "PUT",
  ],
  ["a method router", "src/a.rs", 'fn f() {\n    Router::new().route(\n"/users",\npost(save));\n}\n', "post", "put"],
])("finds the commit that changed %s", async (_name, file, code, old, now) => {
  const first = { ...server(), [file]: code, "docs/api.md": "`POST /users`" };
  expect(await after(first, { [file]: code.replace(old, now) })).toEqual([expect.stringMatching(/^error \/users/)]);
});

test.each([
  ["a line comment", ['// app.get("/users/:id", show);']],
  ["a block comment", ["/*", 'app.get("/users/:id", show);', "*/"]],
  ["a rename that is logged", ['app.get("/people/:id", show);', 'log("moved from", "/users/:id");']],
])("a route is gone though its path stays in %s", async (_name, lines) => {
  const first = { ...USERS, "docs/api.md": "`GET /users/:id`" };
  expect(await after(first, server(...lines))).toEqual([expect.stringMatching(/^error \/users/)]);
});

test("a route of a group needs no slash", async () => {
  const go = (line) => ({
    "a.go": `package a\nimport "github.com/gin-gonic/gin"\nfunc f(r *gin.Engine) {\n\tv := r.Group("/api")\n\tv.GET("ping", ping)\n${line}}\n`,
  });
  const first = { ...go('\tv.GET("orders", list)\n'), "docs/api.md": "`GET /api/orders`" };
  expect(await after(first, go(""))).toEqual(["error /api/orders"]);
});

test("a route that was rewritten in a form that cannot be read has not been removed", async () => {
  const doc = { "docs/api.md": "`GET /users/:id`\n\n`DELETE /users/:id`" };
  const both = server('app.get("/users/:id", show);', 'app.delete("/users/:id", drop);');
  const rewritten = ["get", "delete"].map((method) => `add(describe({ verb: "${method}", at: "/users/{id}" }));`);
  expect(await after({ ...both, ...doc }, server(...rewritten))).toEqual([]);
  expect(await after({ ...both, ...doc }, server('app.get("/users/:id", auth, show);'))).toEqual(["error /users/:id"]);
});

test.each([
  ["`POST /health`", "warning /health"],
  ["`GET /helth`", "warning /helth → /health"],
  ["`GET /health`, `GET /invoices`", "warning /invoices"],
])("warns of %s, which never was", async (text, verdict) => {
  expect(await after({ ...USERS, "docs/api.md": text })).toEqual([verdict]);
});

test.each([
  ["a base path", "`GET /api/users/7`, `HEAD /health`"],
  ["what Go's library serves", "`GET /health`, `GET /debug/pprof/heap`"],
  ["another service", "We call `GET /repos/{owner}`."],
  ["the reader's routes", '`GET /health`, `GET /hello`\n\n```js\napp.get("/hello", hello);\n```\n'],
])("leaves alone %s", async (_name, text) => {
  expect(await after({ ...USERS, "docs/api.md": text })).toEqual([]);
});
