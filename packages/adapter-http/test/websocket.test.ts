import { once } from "node:events";
import { createServer, ServerResponse } from "node:http";
import websocket from "@fastify/websocket";
import Fastify from "fastify";
import { expect, onTestFinished, test } from "vitest";
import { WebSocket, WebSocketServer } from "ws";
import { WebSocketReader } from "../src/ending/websocket-reader.ts";
import { fastifyPlugin, middleware } from "../src/index.ts";
import { rawClient, serve, serveFastify, watcher } from "./support.ts";

async function application(onSocket, routeOptions = {}) {
  const renderer = watcher();
  const app = Fastify({ forceCloseConnections: true });
  await app.register(fastifyPlugin, { renderer }).register(websocket);
  app.get("/", { websocket: true, ...routeOptions }, onSocket);
  return { app, outcome: () => renderer.ended().then(() => renderer.tree().replace("GET /: ", "")) };
}

function connect(url) {
  const client = new WebSocket(url.replace("http", "ws")).on("error", () => {});
  onTestFinished(() => client.terminate());
  return client;
}

/** Bytes that would read as a Close frame with code 1011, in messages of each length encoding. */
function sendLookalikes(socket) {
  for (const size of [4, 400, 80_000]) socket.send(Buffer.alloc(size, Buffer.from([0x88, 2, 3, 0xf3])));
  socket.send("日本".repeat(100));
}

test.each([
  ["closes normally", (socket) => socket.close(1000), "succeeded"],
  ["closes with no code", (socket) => socket.close(), "succeeded"],
  ["closes after messages", (socket) => socket.close(1000, "bye", sendLookalikes(socket)), "succeeded"],
  ["refuses the client", (socket) => socket.close(1008), "succeeded"],
  ["reports its own fault", (socket) => socket.close(1011), "failed (The WebSocket closed with code 1011)"],
  [
    "throws",
    () => Promise.reject(new Error("broken")),
    "failed (The server closed the connection before the response was complete)",
  ],
])("a server that %s", async (_how, onSocket, state) => {
  const { app, outcome } = await application(onSocket);
  connect(await serveFastify(app));
  expect(await outcome()).toBe(`${state} status=101`);
});

test.each([
  ["closes normally", (client) => client.close(1000), "succeeded status=101"],
  ["goes to another page", (client) => client.close(1001), "succeeded status=101"],
  ["vanishes", (client) => client.terminate(), "succeeded (The client left) status=499"],
])("a client that %s", async (_how, leave, expected) => {
  const { app, outcome } = await application(sendLookalikes);
  const client = connect(await serveFastify(app));
  await once(client, "message");
  leave(client);
  expect(await outcome()).toBe(expected);
});

test("a handshake that a hook refuses has the hook's status", async () => {
  const { app, outcome } = await application(() => {}, {
    preHandler: async (_request, reply) => reply.code(401).send(),
  });
  connect(await serveFastify(app));
  expect(await outcome()).toBe("succeeded status=401");
});

test("a handshake that the library refuses has the status that it sent", async () => {
  const { app, outcome } = await application(() => {});
  rawClient(
    await serveFastify(app),
    "GET / HTTP/1.1\r\nHost: test\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n\r\n",
  );
  expect(await outcome()).toBe("succeeded status=400");
});

test("injectWS, whose request has no socket, gets a task", async () => {
  const { app } = await application((socket, request) =>
    socket.on("message", () => socket.send(request.task.title)),
  );
  await app.ready();
  const client = await app.injectWS("/");
  onTestFinished(() => client.terminate());
  client.send("title?");
  expect(String(await once(client, "message"))).toContain("GET /");
});

test("middleware that runs after the handshake sees a normal close too", async () => {
  const renderer = watcher();
  const track = middleware({ renderer });
  const server = createServer();
  new WebSocketServer({ server }).on("connection", (socket, req) =>
    track(req, new ServerResponse(req), () => socket.close(1000)),
  );
  connect(await serve(undefined, server));
  await renderer.ended();
  expect(renderer.tree()).toBe("GET: succeeded status=101");
});

test("the status and the code are found however the writes are split", () => {
  const bytes = Buffer.concat([
    Buffer.from("HTTP/1.1 101 Switching Protocols\r\nUpgrade: websocket\r\n\r\n"),
    Buffer.from([0x82, 126, 0, 200, ...Array(200).fill(0x88)]),
    Buffer.from([0x82, 127, 0, 0, 0, 0, 0, 0, 0, 3, 0x88, 0x88, 0x88]),
    Buffer.from([0x88, 2, 3, 0xe9]),
  ]);
  for (let size = 1; size <= bytes.length; size++) {
    const reader = new WebSocketReader();
    for (let at = 0; at < bytes.length; at += size) reader.read(bytes.subarray(at, at + size));
    expect(reader).toMatchObject({ status: 101, closeCode: 1001 });
  }
});
