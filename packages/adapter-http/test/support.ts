import { once } from "node:events";
import { createServer } from "node:http";
import { connect } from "node:net";
import express5 from "express";
import express4 from "express4";
import Fastify from "fastify";
import { recorder } from "tasklight/testing";
import { expect, onTestFinished } from "vitest";
import { fastifyPlugin, handler, middleware } from "../src/index.ts";

export const expresses = [
  ["Express 4", express4],
  ["Express 5", express5],
];

/** Serves on loopback until the test ends, and gives the base URL. */
export async function serve(listener, server = createServer(listener)) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.close();
    server.closeAllConnections?.();
  });
  return `http://127.0.0.1:${server.address().port}`;
}

export function serveFastify(app) {
  onTestFinished(() => app.close());
  return app.listen({ port: 0, host: "127.0.0.1" });
}

/** A recorder that can wait for tasks to end. */
export function watcher() {
  const renderer = recorder();
  return Object.assign(renderer, {
    async ended(count = 1) {
      await expect.poll(() => renderer.summaries.length).toBeGreaterThanOrEqual(count);
      return renderer.summaries;
    },
    /** The `meta` of the first task, as a plugin has it when that task ends. */
    meta() {
      const own = renderer.events.filter(({ id }) => id === renderer.events[0].id);
      return Object.assign({}, ...own.map(({ meta }) => meta));
    },
  });
}

/** A bare connection, for clients that misbehave. */
export function rawClient(url, text) {
  const socket = connect(Number(new URL(url).port), "127.0.0.1");
  socket.on("error", () => {});
  socket.write(text);
  onTestFinished(() => void socket.destroy());
  return socket;
}

export const get = (path) => `GET ${path} HTTP/1.1\r\nHost: test\r\n\r\n`;

/** Each way in, serving `fn(task, req, res)` at /items/:id with the same title. */
export const servers = [
  [
    "node:http",
    (fn, { title = (req) => `${req.method} /items/:id`, ...options }) => serve(handler(title, fn, options)),
  ],
  ...expresses.map(([name, express]) => [
    name,
    (fn, options) => {
      const app = express().use(middleware(options));
      return serve(app.all("/items/:id", (req, res) => void fn(req.task, req, res)));
    },
  ]),
  [
    "Fastify",
    (fn, options) => {
      const app = Fastify({ forceCloseConnections: true }).register(fastifyPlugin, options);
      app.addContentTypeParser("application/octet-stream", (_request, _body, done) => done(null));
      app.all("/items/:id", (request, reply) => void fn(request.task, request.raw, reply.hijack().raw));
      return serveFastify(app);
    },
  ],
];
