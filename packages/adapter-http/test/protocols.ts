import { once } from "node:events";
import * as http from "node:http";
import * as http2 from "node:http2";
import { connect } from "node:net";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";
import { serve } from "./support.ts";

/** The part of a fetch Response that tests read. The body waits until they ask for it. */
function responseOf(status, headers, body) {
  body.on("error", () => {});
  return { status, headers: { get: (name) => headers[name] ?? null }, text: () => text(body) };
}

function socketTo(url) {
  const socket = connect(Number(new URL(url).port), "127.0.0.1");
  onTestFinished(() => void socket.destroy());
  return socket;
}

function clientOf(socket, request, response, { isUploading }) {
  request.on("error", () => {});
  // Many tests never look at the response.
  response.catch(() => {});
  if (isUploading) request.write("the first part");
  else request.end();
  return { socket, request, response };
}

const methodOf = ({ method, isUploading }) => method ?? (isUploading ? "POST" : "GET");

/** `listen` serves a listener. `send` makes one request on a connection of its own. */
export const http1 = {
  name: "HTTP/1",
  listen: (listener) => serve(listener),
  send(url, options = {}) {
    const socket = socketTo(url);
    const request = http.request(url, { method: methodOf(options), createConnection: () => socket });
    const response = once(request, "response").then(([res]) => responseOf(res.statusCode, res.headers, res));
    return clientOf(socket, request, response, options);
  },
};

export const h2 = {
  name: "HTTP/2",
  listen: (listener) => serve(undefined, http2.createServer(listener)),
  send(url, options = {}) {
    const socket = socketTo(url);
    const session = http2.connect(url, { createConnection: () => socket }).on("error", () => {});
    const request = session.request({ ":method": methodOf(options), ":path": new URL(url).pathname });
    const response = once(request, "response").then(([headers]) =>
      responseOf(headers[":status"], headers, request),
    );
    return { session, ...clientOf(socket, request, response, options) };
  },
};

export const protocols = [http1, h2];
