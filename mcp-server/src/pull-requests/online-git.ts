// How git is let reach a network. The token travels in its environment: never in a URL, an argument or a file.

/** Git's variables for a remote, with `more` settings. The header is bound to GitHub's address, so no other host sees it. */
export function onlineVariables(env: NodeJS.ProcessEnv, more: string[][] = []): NodeJS.ProcessEnv {
  const server = (env.GITHUB_SERVER_URL || "https://github.com").replace(/\/*$/, "/");
  const credential = Buffer.from(`x-access-token:${env.GITHUB_TOKEN?.trim()}`).toString("base64");
  // The empty value drops a header that a checkout left, as GitHub refuses two.
  const headers = env.GITHUB_TOKEN ? ["", `Authorization: Basic ${credential}`] : [];
  const settings = [
    ...more,
    // The default since git 2.26. The older protocol may refuse a commit that is asked for by its id.
    ["protocol.version", "2"],
    // A fetch starts no clean-up. Git 2.20 has no flag for that.
    ["gc.auto", "0"],
    ["maintenance.auto", "false"],
    ["credential.helper", ""],
    ["http.followRedirects", "false"],
    ...headers.map((value) => [`http.${server}.extraHeader`, value]),
  ];
  // This is how git hands on its own `-c`. `GIT_CONFIG_COUNT` would be ignored before git 2.31.
  const quoted = settings.map(([key, value]) => `'${`${key}=${value}`.replaceAll("'", "'\\''")}'`);
  return {
    GIT_CONFIG_PARAMETERS: [process.env.GIT_CONFIG_PARAMETERS, ...quoted].filter(Boolean).join(" "),
    GIT_ALLOW_PROTOCOL: "https:http:ssh:file",
    // A trace that someone turned on must not record the header.
    GIT_TRACE_REDACT: "1",
    GIT_CURL_VERBOSE: undefined,
    GIT_TRACE2_CONFIG_PARAMS: "",
    GIT_TRACE2_ENV_VARS: "",
  };
}
