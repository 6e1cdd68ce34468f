import { once } from "node:events";
import { closeSync, openSync, writeFileSync } from "node:fs";
import { constants, createServer } from "node:http2";
import { join } from "node:path";
import { PassThrough, pipeline } from "node:stream";
import Fastify from "fastify";
import { currentTask } from "tasklight";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { tempFolder } from "../../../test-support/processes.ts";
import { gate } from "../../../test-support/sink.ts";
import { fastifyPlugin, handler, middleware } from "../src/index.ts";
import { h2, protocols } from "./protocols.ts";
import { serve, watcher } from "./support.ts";

/** More than the buffers between a server and a client that does not read. */
const LARGE = Buffer.alloc(2 ** 24);
const LEFT = "canceled (The client left) status=499";
const CUT = "failed (The server closed the connection before the response was complete)";

/** As Node reports a reset of some other connection, such as one to an upstream server. */
const upstreamReset = () => Object.assign(new Error("upstream"), { code: "ECONNRESET", syscall: "read" });

const answerTooLate = (_req, res) => currentTask().signal.addEventListener("abort", () => res.end());

/** Each way in, as a listener that calls `fn(req, res)`. */
const entrances = {
  handler: (fn, renderer) => handler("R", (_t, req, res) => void fn(req, res), { renderer }),
  middleware(fn, renderer) {
    const track = middleware({ renderer, title: "R" });
    return (req, res) => track(req, res, () => fn(req, res));
  },
  async Fastify(fn, renderer) {
    const app = Fastify().register(fastifyPlugin, { renderer, title: "R" });
    app.addHook("preParsing", (request, reply, _body, _done) => void fn(request.raw, reply.hijack().raw));
    await app.all("/", () => {}).ready();
    return app.routing;
  },
};

describe.each(Object.keys(entrances))("%s", (entrance) => {
  const left = entrance === "handler" ? LEFT : "succeeded (The client left) status=499";

  /** Makes one request, and waits until `fn` has been called for it. */
  async function exchange({ listen, send }, fn, options = {}) {
    const renderer = watcher();
    const called = gate();
    const listener = await entrances[entrance]((req, res) => called.open([fn(req, res)]), renderer);
    const client = send(await listen(listener), options);
    await called;
    return { ...client, outcome: () => renderer.ended().then(() => renderer.tree().replace("R: ", "")) };
  }

  describe.each(protocols)("$name", (protocol) => {
    test.each([
      ["no body", (res) => res.writeHead(204).end(), "succeeded status=204"],
      ["a 404", (res) => res.writeHead(404).end("no"), "succeeded status=404"],
      ["a large body", (res) => res.end(LARGE), "succeeded status=200"],
      ["a 503", (res) => res.writeHead(503).end(), "failed (Answered 503 Service Unavailable) status=503"],
    ])("a whole response with %s", async (_what, answer, expected) => {
      const { response, outcome } = await exchange(protocol, (_req, res) => answer(res));
      await (await response).text();
      expect(await outcome()).toBe(expected);
    });

    test("a HEAD request succeeds", async () => {
      const { outcome } = await exchange(protocol, (_req, res) => res.end("body"), { method: "HEAD" });
      expect(await outcome()).toBe("succeeded status=200");
    });

    test("an answer that does not wait for the upload succeeds", async () => {
      const refuse = (_req, res) => res.writeHead(413).end("no");
      const { response, request, outcome } = await exchange(protocol, refuse, { isUploading: true });
      await once(request.end(), "finish").catch(() => {});
      await (await response).text();
      expect(await outcome()).toBe("succeeded status=413");
    });

    test("a body that the server stops reading can still be answered", async () => {
      const fn = async (req, res) => {
        for await (const _chunk of req) break;
        res.writeHead(413, protocol === h2 ? {} : { connection: "close" }).end();
      };
      const { response, request, outcome } = await exchange(protocol, fn, { isUploading: true });
      expect((await response).status).toBe(413);
      request.end();
      expect(await outcome()).toBe("succeeded status=413");
    });

    const leavings = [
      ["dropping its request", ({ request }) => request.destroy()],
      ["closing its connection", ({ socket }) => socket.destroy()],
      ["resetting its connection", ({ socket }) => socket.resetAndDestroy()],
      ...(protocol === h2
        ? [
            ["canceling its stream", ({ request }) => request.close(constants.NGHTTP2_CANCEL)],
            ["failing its stream", ({ request }) => request.destroy(new Error("client"))],
            ["failing its session", ({ session }) => session.goaway(constants.NGHTTP2_INTERNAL_ERROR)],
          ]
        : []),
    ];

    describe.each(leavings)("a client that leaves by %s is a 499", (_how, leave) => {
      test.each([{}, { method: "HEAD" }, { isUploading: true }])("before any answer: %j", async (options) => {
        const client = await exchange(protocol, answerTooLate, options);
        leave(client);
        expect(await client.outcome()).toBe(left);
      });

      test.each([
        ["an open response", (_req, res) => res.write("half")],
        ["an open response that is held up", (_req, res) => res.write(LARGE)],
        ["a response that has been ended", (_req, res) => res.end(LARGE)],
        ...(protocol === h2 ? [["a file", (_req, res) => res.stream.respondWithFile(fileOf(LARGE))]] : []),
      ])("during %s", async (what, fn) => {
        const client = await exchange(protocol, fn);
        await client.response;
        // Node itself can crash if the client leaves while a file is being read, so let the window fill first.
        if (what === "a file")
          await expect.poll(() => client.request.readableLength).toBeGreaterThanOrEqual(65_535);
        leave(client);
        expect(await client.outcome()).toBe(left);
      });
    });

    const cuts = [
      ["res.destroy(error)", (_req, res) => res.destroy(new Error("disk")), "failed (disk)"],
      ["res.destroy()", (_req, res) => res.destroy(), CUT],
      [
        "res.destroy with an upstream's reset",
        (_req, res) => res.destroy(upstreamReset()),
        "failed (upstream)",
      ],
      ["req.destroy(error)", (req) => req.destroy(new Error("too large")), "failed (too large)"],
      ["req.destroy with an upstream's reset", (req) => req.destroy(upstreamReset()), "failed (upstream)"],
      ["socket.destroy(error)", (req) => req.socket.destroy(new Error("banned")), "failed (banned)"],
      ["socket.destroy()", (req) => req.socket.destroy(), CUT],
      [
        "a pipeline whose source fails",
        (_req, res) => pipeline(new PassThrough().destroy(new Error("disk")), res, () => {}),
        "failed (disk)",
      ],
      ...(protocol === h2
        ? [
            ["stream.close(code)", (req) => req.stream.close(constants.NGHTTP2_CANCEL), CUT],
            ["session.destroy()", (req) => req.stream.session.destroy(), CUT],
          ]
        : []),
    ];

    describe.each(cuts)("%s is the server failing", (_how, cut, failure) => {
      test("before any answer", async () => {
        const { outcome } = await exchange(protocol, cut);
        expect(await outcome()).toBe(`${failure} status=500`);
      });

      test("after the headers", async () => {
        const received = gate();
        const { response, outcome } = await exchange(protocol, async (req, res) => {
          res.writeHead(201).write("half");
          await received;
          cut(req, res);
        });
        received.open(await response);
        expect(await outcome()).toBe(`${failure} status=201`);
      });
    });

    test("a response that is destroyed after its end, with data unsent, has failed", async () => {
      const received = gate();
      const { response, outcome } = await exchange(protocol, async (_req, res) => {
        res.end(LARGE);
        await received;
        res.destroy(new Error("shutting down"));
      });
      received.open(await response);
      expect(await outcome()).toBe("failed (shutting down) status=200");
    });
  });

  describe("an answer through the HTTP/2 stream", () => {
    const throughStream = (answer) => exchange(h2, (_req, res) => answer(res.stream));
    const withDescriptor = (stream, content) => {
      const descriptor = openSync(fileOf(content), "r");
      onTestFinished(() => closeSync(descriptor));
      stream.respondWithFD(descriptor, { ":status": 203 });
    };

    describe.each([0, 5, 2 ** 20])("of %i bytes succeeds with the status that was sent", (size) => {
      test.each([
        ["respondWithFile", (stream, content) => stream.respondWithFile(fileOf(content), { ":status": 203 })],
        ["respondWithFD", withDescriptor],
        ["respond", (stream, content) => stream.end(content, stream.respond({ ":status": 203 }))],
      ])("%s", async (_how, answer) => {
        const { response, outcome } = await throughStream((stream) => answer(stream, "x".repeat(size)));
        expect((await (await response).text()).length).toBe(size);
        expect(await outcome()).toBe("succeeded status=203");
      });
    });

    test("a stream that is closed gracefully sends the rest, and succeeds", async () => {
      const { response, outcome } = await throughStream((stream) => {
        stream.respond();
        stream.end(LARGE).close();
      });
      expect((await (await response).text()).length).toBe(LARGE.length);
      expect(await outcome()).toBe("succeeded status=200");
    });

    test("a missing file fails the task", async () => {
      const { outcome } = await throughStream((stream) => stream.respondWithFile(join(tempFolder(), "none")));
      expect(await outcome()).toMatch(/^failed \(ENOENT.*status=500$/);
    });

    test("unless onError answers for it", async () => {
      const { response, outcome } = await throughStream((stream) => {
        const onError = () => stream.respond({ ":status": 404 }, { endStream: true });
        stream.respondWithFile(join(tempFolder(), "none"), {}, { onError });
      });
      expect((await response).status).toBe(404);
      expect(await outcome()).toBe("succeeded status=404");
    });
  });
});

function fileOf(content) {
  const path = join(tempFolder(), "file");
  writeFileSync(path, content);
  return path;
}

test("a handler that throws after respondWithFile still sends the file", async () => {
  const renderer = watcher();
  const fn = (_t, _req, res) => {
    res.stream.respondWithFile(fileOf("whole"));
    throw new Error("late");
  };
  const response = await h2.send(await h2.listen(handler("R", fn, { renderer }))).response;
  expect([response.status, await response.text()]).toEqual([200, "whole"]);
  await renderer.ended();
  expect(renderer.tree()).toBe("R: failed (late) status=200");
});

test("an HTTP/2 connection that the server destroys fails its requests", async () => {
  const renderer = watcher();
  let connection;
  const server = createServer(handler("R", () => void connection.destroy(), { renderer }));
  server.on("connection", (socket) => {
    connection = socket;
  });
  h2.send(await serve(undefined, server));
  await renderer.ended();
  expect(renderer.tree()).toBe(`R: ${CUT} status=500`);
});

test.each(protocols)(
  "on $name a handler does not run for a client that has gone",
  async ({ listen, send }) => {
    const renderer = watcher();
    const [arrived, fn] = [gate(), vi.fn()];
    const late = handler("R", fn, { renderer });
    const { socket } = send(
      await listen((req, res) => arrived.open([res.on("close", () => late(req, res))])),
    );
    await arrived;
    socket.destroy();
    await renderer.ended();
    expect([renderer.tree(), fn.mock.calls]).toEqual([`R: ${LEFT}`, []]);
  },
);
