import { serve } from "./loopback.js";

const USAGE = { input_tokens: 1, output_tokens: 1 };

/** A turn in which the model calls a tool. */
export const callTool = (name, input = {}) => ({ type: "tool_use", name, input });

/** A turn in which the model answers. */
export const say = (text) => ({ type: "text", text });

/**
 * Serves the Messages API on loopback. Each request that offers tools, a subagent's too, is added to `requests` and
 * takes the next turn of `script`; once that has run out, the model says "Done.". A request with no tools is answered
 * with the text `reply(prompt)`, if that gives one. Gives `{ url, close, requests }`.
 */
export function serveModel(script, reply = () => undefined) {
  // Claude Code also asks for titles and summaries, with no tools.
  return serveTurns((sent, requests) =>
    sent.tools?.length > 0 ? script[requests.push(sent) - 1] : say(reply(textOf(sent.messages)) ?? "Done."),
  );
}

/** Like `serveModel`, but every request is kept and is answered with the text `reply(prompt)`. */
export function serveReplies(reply) {
  return serveTurns((sent, requests) => {
    requests.push(sent);
    return say(reply(textOf(sent.messages)));
  });
}

async function serveTurns(turnFor) {
  const requests = [];
  const server = await serve((request, body, response) => {
    if (request.url.split("?")[0] !== "/v1/messages") return response.writeHead(404).end();
    const sent = JSON.parse(body);
    const turn = turnFor(sent, requests);
    response.writeHead(200, { "content-type": "text/event-stream" });
    for (const event of eventsOf(turn ?? say("Done."), sent.model, requests.length)) {
      response.write(`event: ${event.type}\ndata: ${JSON.stringify(event)}\n\n`);
    }
    response.end();
  });
  return { ...server, requests };
}

function eventsOf(turn, model, id) {
  const isCall = turn.type === "tool_use";
  const block = isCall ? { ...turn, id: `toolu_${id}`, input: {} } : say("");
  const delta = isCall
    ? { type: "input_json_delta", partial_json: JSON.stringify(turn.input) }
    : { type: "text_delta", text: turn.text };
  const message = { id: `msg_${id}`, type: "message", role: "assistant", model, content: [], usage: USAGE };
  return [
    { type: "message_start", message },
    { type: "content_block_start", index: 0, content_block: block },
    { type: "content_block_delta", index: 0, delta },
    { type: "content_block_stop", index: 0 },
    { type: "message_delta", delta: { stop_reason: isCall ? "tool_use" : "end_turn" }, usage: USAGE },
    { type: "message_stop" },
  ];
}

/** All the text of a system prompt, a tool's result, or a list of messages. */
export function textOf(content = "") {
  if (typeof content === "string") return content;
  return content.map((part) => part.text ?? textOf(part.content)).join("\n");
}

/** The tool results that one request carries, each as `{ text, isError }`. */
export function toolResults(request) {
  return request.messages
    .flatMap(({ content }) => content)
    .filter((block) => block.type === "tool_result")
    .map((block) => ({ text: textOf(block.content), isError: block.is_error === true }));
}
