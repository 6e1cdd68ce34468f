import { Readable } from "node:stream";
import compression from "compression";
import { wrap } from "tasklight";
import { describe, expect, test, vi } from "vitest";
import { gate, sink, untilAborted } from "../../../test-support/sink.ts";
import { fastifyStream, handler, middleware, tracker } from "../src/index.ts";
import { protocols } from "./protocols.ts";
import { expresses, get, rawClient, serve, watcher } from "./support.ts";

const throwing = (value) => () => {
  throw value;
};

describe.each(protocols)("on $name", ({ listen, send }) => {
  async function call(fn, options = {}) {
    const renderer = watcher();
    const response = await send(await listen(handler("Work", fn, { renderer, ...options }))).response;
    return { renderer, response };
  }

  test.each([
    ["throws", throwing(new Error("secret"))],
    ["rejects", () => Promise.reject(new Error("secret"))],
    ["throws null", throwing(null)],
    ["fails its task and returns", (t) => t.fail("secret")],
    ["fails its task from a callback", (t) => void setImmediate(t.fail, "secret")],
    ["meets somebody else's time-out", throwing(new DOMException("secret", "TimeoutError"))],
  ])("a function that %s gets a 500 with no error text", async (_how, fn) => {
    const { renderer, response } = await call(fn);
    expect([response.status, await response.text()]).toEqual([500, "Internal Server Error\n"]);
    expect(await renderer.ended()).toMatchObject([{ state: "failed", fields: { status: 500 } }]);
  });

  test("the 500 drops headers that described the intended body, and keeps the rest", async () => {
    const { response } = await call((_t, _req, res) => {
      res.setHeader("content-encoding", "gzip");
      res.setHeader("cache-control", "max-age=600");
      res.setHeader("access-control-allow-origin", "*");
      throw new Error("no file");
    });
    expect(await response.text()).toBe("Internal Server Error\n");
    expect(response.headers.get("cache-control")).toBeNull();
    expect(response.headers.get("access-control-allow-origin")).toBe("*");
  });

  test("an error after the headers breaks the connection", async () => {
    const received = gate();
    const { renderer, response } = await call(async (_t, _req, res) => {
      res.write("half");
      await received;
      throw new Error("no more");
    });
    received.open();
    await expect(response.text()).rejects.toThrow();
    await renderer.ended();
    expect(renderer.tree()).toBe("Work: failed (no more) status=200");
  });

  test("a time-out after the headers breaks the connection", async () => {
    const renderer = watcher();
    const url = await listen(
      handler("Work", (_t, _req, res) => void res.write("half"), { renderer, timeout: 5 }),
    );
    await expect(send(url).response.then((response) => response.text())).rejects.toThrow();
    await renderer.ended();
    expect(renderer.tree()).toBe('Work: failed (Timed out after 5ms in "Work") status=200');
  });

  test.each([
    ["an error", throwing(new Error("late")), {}],
    ["a time-out", (t) => untilAborted(t.signal), { timeout: 5 }],
  ])("%s after the end does not cut a body that is still being sent", async (_what, goWrong, options) => {
    const fn = (t, _req, res) => {
      res.end("x".repeat(2 ** 24));
      return goWrong(t);
    };
    const { renderer, response } = await call(fn, options);
    expect((await response.text()).length).toBe(2 ** 24);
    expect(await renderer.ended()).toMatchObject([{ state: "failed", fields: { status: 200 } }]);
  });

  test("an error after the end leaves the response whole, and rolls back", async () => {
    const undo = vi.fn();
    const { renderer, response } = await call((t, _req, res) => {
      t.rollback(undo);
      res.end("whole");
      throw new Error("late");
    });
    expect(await response.text()).toBe("whole");
    await renderer.ended();
    expect(renderer.tree()).toBe("Work: failed (late) status=200");
    expect(undo).toHaveBeenCalledOnce();
  });

  test("a function may return before its response ends", async () => {
    const { renderer, response } = await call((_t, _req, res) => void Readable.from(["a", "b"]).pipe(res));
    expect(await response.text()).toBe("ab");
    await renderer.ended();
    expect(renderer.tree()).toBe("Work: succeeded status=200");
  });

  test("a function that cancels its task may still answer", async () => {
    const { renderer, response } = await call((t, _req, res) => {
      t.cancel("superseded");
      res.writeHead(409).end();
    });
    expect(response.status).toBe(409);
    await renderer.ended();
    expect(renderer.tree()).toBe("Work: canceled (superseded) status=409");
  });

  test.each([
    ["heeds its signal", (t) => untilAborted(t.signal)],
    ["never settles", () => gate()],
    ["returned without answering", () => {}],
    ["goes on writing", (t, _req, res) => untilAborted(t.signal).catch(() => res.write("x"))],
    [
      "writes when its signal aborts",
      (t, _req, res) => t.signal.addEventListener("abort", () => res.end("x")),
    ],
  ])("a time-out answers 504 when the function %s", async (_how, fn) => {
    const { renderer, response } = await call(fn, { timeout: 5 });
    expect([response.status, await response.text()]).toEqual([504, "Gateway Timeout\n"]);
    await renderer.ended();
    expect(renderer.tree()).toBe('Work: failed (Timed out after 5ms in "Work") status=504');
  });

  test("the 504 does not wait for the grace period", async () => {
    const done = gate();
    const { renderer, response } = await call((t) => t.signal && done, { timeout: 5, grace: Infinity });
    expect([response.status, renderer.summaries]).toEqual([504, []]);
    done.open();
    expect(await renderer.ended()).toMatchObject([{ state: "failed" }]);
  });

  test("a writable stream option is where output goes", async () => {
    const { stream, text } = sink();
    await send(await listen(handler("Work", (_t, _req, res) => res.end(), { stream }))).response;
    await expect.poll(text).toMatch(/Work: done in \S+ {2}status=200/);
  });
});

describe.each(expresses)("on %s", (_name, express) => {
  const reportAs = (status) => (error, _req, res, _next) => res.status(status).send(error.message);

  test("an error goes to next, and the task has the route and the status that was sent", async () => {
    const renderer = watcher();
    const app = express().get("/users/:id", handler("Find user", throwing(new Error("no db")), { renderer }));
    const response = await fetch(`${await serve(app.use(reportAs(503)))}/users/7`);
    expect([response.status, await response.text()]).toEqual([503, "no db"]);
    await renderer.ended();
    expect(renderer.tree()).toBe("Find user: failed (no db) status=503");
    expect(renderer.meta()).toMatchObject({ kind: "server", route: "/users/:id" });
  });

  describe("under compression", () => {
    const LARGE = "x".repeat(50_000);
    const compressed = async (fn, renderer) =>
      fetch(await serve(express().use(compression(), handler("Save", fn, { renderer }))));

    test.each([
      ["throws", throwing(new Error("no audit log"))],
      ["fails its task", (t) => t.fail("no audit log")],
    ])("a function that %s after res.send keeps its response", async (_how, goWrong) => {
      const renderer = watcher();
      const response = await compressed((t, _req, res) => goWrong(t, res.type("text").send(LARGE)), renderer);
      expect([response.headers.get("content-encoding"), await response.text()]).toEqual(["gzip", LARGE]);
      await renderer.ended();
      expect(renderer.tree()).toBe("Save: failed (no audit log) status=200");
    });

    test("half a response still breaks the connection", async () => {
      const renderer = watcher();
      const fn = (_t, _req, res) => {
        res.type("text").write(LARGE);
        throw new Error("no more");
      };
      await expect(compressed(fn, renderer).then((response) => response.text())).rejects.toThrow();
      await renderer.ended();
      expect(renderer.tree()).toBe("Save: failed (no more) status=500");
    });
  });

  test("the error given to t.fail goes to next", async () => {
    const app = express().use(handler("Work", (t) => t.fail(new Error("gone")), { mode: "quiet" }));
    expect(await (await fetch(await serve(app.use(reportAs(410))))).text()).toBe("gone");
  });

  test.each([undefined, "route"])("throwing %s is an error, not an order to carry on", async (value) => {
    const app = express().get("/", handler("Work", throwing(value), { mode: "quiet" }));
    expect((await fetch(await serve(app.use(reportAs(500))))).status).toBe(500);
  });

  test("under middleware it is a child, and there is one server task", async () => {
    const renderer = watcher();
    const app = express().use(middleware({ renderer }));
    app.get(
      "/users/:id",
      handler("Find user", (_t, _req, res) => res.json({})),
    );
    await fetch(`${await serve(app)}/users/7`);
    await renderer.ended(2);
    expect(renderer.tree()).toBe("GET /users/:id: succeeded status=200\n  Find user: succeeded");
    expect(renderer.events.filter(({ meta }) => meta?.kind === "server")).toHaveLength(1);
  });

  test.each([
    [500, "failed"],
    [404, "succeeded"],
  ])("under middleware an error is told once, and status %i decides the request", async (status, state) => {
    const renderer = watcher();
    const app = express().use(middleware({ renderer }));
    app.get("/", handler("Find user", throwing(new Error("no user"))));
    await fetch(await serve(app.use(reportAs(status))));
    await renderer.ended(2);
    expect(renderer.tree()).toBe(`GET /: ${state} status=${status}\n  Find user: failed (no user)`);
  });

  test("under a request task that was canceled, the client still gets an answer", async () => {
    const fn = vi.fn();
    const app = express().use(middleware({ mode: "quiet" }), (req, _res, next) => next(req.task.cancel()));
    expect((await fetch(await serve(app.use(handler("Work", fn))))).status).toBe(500);
    expect(fn).not.toHaveBeenCalled();
  });

  test("error middleware can run tasks of its own", async () => {
    const app = express().use(middleware({ mode: "quiet" }), handler("Work", throwing(new Error("no db"))));
    app.use(async (_error, _req, res, _next) => {
      await new Promise(setImmediate);
      res.status(500).send(await wrap("Render", () => "sorry"));
    });
    expect(await (await fetch(await serve(app))).text()).toBe("sorry");
  });

  test("under middleware a time-out answers 504", async () => {
    const renderer = watcher();
    const app = express().use(middleware({ renderer }));
    app.get(
      "/",
      handler("Wait", (t) => untilAborted(t.signal), { timeout: 5 }),
    );
    expect((await fetch(await serve(app))).status).toBe(504);
    await renderer.ended(2);
    expect(renderer.tree()).toBe('GET /: failed status=504\n  Wait: failed (Timed out after 5ms in "Wait")');
  });

  test("under middleware that leaves the request out, it is silent too", async () => {
    const renderer = watcher();
    const app = express().use(middleware({ renderer, ignore: ["/health"] }));
    app.get(
      "/health",
      handler("Check", (_t, _req, res) => res.send("ok"), { renderer }),
    );
    expect(await (await fetch(`${await serve(app)}/health`)).text()).toBe("ok");
    expect(renderer.events).toEqual([]);
  });

  test.each([true, false])("it does not run once the client has left (middleware: %s)", async (isUnder) => {
    const renderer = watcher();
    const [arrived, passed, fn] = [gate(), gate(), vi.fn()];
    const app = express();
    if (isUnder) app.use(middleware({ renderer }));
    app.use((_req, res, next) => arrived.open(res.on("close", () => passed.open(next()))));
    const client = rawClient(await serve(app.use(handler("Work", fn, { renderer }))), get("/"));
    await arrived;
    client.destroy();
    await passed;
    expect(await renderer.ended()).toMatchObject([
      { state: isUnder ? "succeeded" : "canceled", fields: { status: 499 } },
    ]);
    expect(fn).not.toHaveBeenCalled();
  });
});

test.each([
  [() => handler(1, vi.fn()), TypeError, /title.*got 1/],
  [() => handler("Work"), TypeError, /function.*got undefined/],
  [() => handler("Work", vi.fn(), { timeout: -1 }), RangeError, /timeout.*got -1/],
  [() => handler("Work", vi.fn(), { stream: "yes" }), TypeError, /stream.*got 'yes'/],
  [() => handler("Work", vi.fn(), { keepAlive: 0 }), RangeError, /keepAlive.*got 0/],
  [() => handler("Work", vi.fn(), { retry: 2 }), TypeError, /Invalid option "retry"/],
  [() => middleware({ ignore: ["health"] }), TypeError, /Invalid ignore: expected a list of paths/],
  [() => middleware({ mode: "loud" }), RangeError, /mode.*'loud'/],
  [() => middleware({ signals: true }), TypeError, /signals.*got true/],
  [() => middleware({ recordPath: "yes" }), TypeError, /recordPath.*got 'yes'/],
  [() => tracker({ title: 1 }), TypeError, /title.*got 1/],
  [() => fastifyStream("Work"), TypeError, /function.*got undefined/],
  [() => fastifyStream("Work", vi.fn(), { stream: true }), TypeError, /stream.*got true/],
  [() => middleware({ timeout: 5 }), TypeError, /Invalid option "timeout"/],
])("%s throws before any request", (create, kind, message) => {
  expect(create).toThrow(kind);
  expect(create).toThrow(message);
});
