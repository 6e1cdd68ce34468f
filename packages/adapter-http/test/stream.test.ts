import { once } from "node:events";
import { get as httpGet } from "node:http";
import { text } from "node:stream/consumers";
import { EventSource } from "eventsource";
import { of } from "rxjs";
import { group, limit, secret, service, wrap } from "tasklight";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { gate, untilAborted } from "../../../test-support/sink.ts";
import { handler, middleware } from "../src/index.ts";
import { protocols } from "./protocols.ts";
import { expresses, serve, watcher } from "./support.ts";

const streaming = (fn, options = {}) =>
  serve(handler("Deploy", fn, { mode: "quiet", stream: true, ...options }));
const parse = (body) =>
  body
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
const records = async (url, init?) => parse(await (await fetch(url, init)).text());
const open = async (url, options = {}) => (await once(httpGet(url, options), "response"))[0];

function collect(response) {
  let body = "";
  response.setEncoding("utf8").on("data", (chunk) => {
    body += chunk;
  });
  return () => body;
}

test("JSON lines carry the events and then the value, and the server's task has the status", async () => {
  const renderer = watcher();
  const response = await fetch(await streaming(() => wrap("Build", () => ({ version: 3 })), { renderer }));
  expect(response.headers.get("content-type")).toMatch(/^application\/x-ndjson/);
  expect(parse(await response.text())).toMatchObject([
    { tasklight: 1, type: "start", title: "Deploy" },
    { type: "start", title: "Build" },
    { type: "finish", title: "Build" },
    { type: "finish", title: "Deploy", state: "succeeded" },
    { tasklight: 1, type: "result", ok: true, value: { version: 3 } },
  ]);
  expect(renderer.tree()).toBe("Deploy: succeeded status=200\n  Build: succeeded");
});

test.each([
  ["text/event-stream", "text/event-stream"],
  ["application/json, Text/Event-Stream;q=0.5", "text/event-stream"],
  ["text/event-stream;q=0", "application/x-ndjson"],
  ["*/*", "application/x-ndjson"],
])("Accept: %s gets %s", async (accept, type) => {
  const response = await fetch(await streaming(() => 1), { headers: { accept } });
  expect(response.headers.get("content-type")).toContain(type);
});

test("server-sent events have one record each, and a reconnection does not run the work again", async () => {
  const fn = vi.fn((t) => t.log("two\n\nparagraphs"));
  const url = await streaming(fn);
  const headers = { accept: "text/event-stream" };
  const [, id, rest] = /^id: (\w+)\n(.*)\n\n$/s.exec(await (await fetch(url, { headers })).text());
  const events = rest.split("\n\n");
  const types = events.map((event) => JSON.parse(/^data: (.*)$/.exec(event)[1]).type);
  expect(types).toEqual(["start", "log", "finish", "result"]);
  const again = await fetch(url, { headers: { ...headers, "last-event-id": id } });
  expect([again.status, fn.mock.calls.length]).toEqual([204, 1]);
});

test.each([
  ["ends", () => {}],
  ["breaks", (res) => res.destroy()],
])("the eventsource package does not run the work again when its stream %s", async (_how, interrupt) => {
  const received = gate();
  const fn = vi.fn(async (_t, _req, res) => {
    // Shortens its pause before it reconnects, which is 3 s.
    await new Promise((sent) => res.write("retry: 1\n\n", sent));
    interrupt(res, await received);
  });
  const source = new EventSource(await streaming(fn));
  onTestFinished(() => source.close());
  source.onmessage = ({ data }) => received.open(JSON.parse(data));
  expect(await received).toMatchObject({ type: "start", title: "Deploy" });
  await expect.poll(() => source.readyState === source.CLOSED || fn.mock.calls.length > 1).toBe(true);
  expect(fn).toHaveBeenCalledOnce();
});

describe.each(protocols)("on $name", ({ listen, send }) => {
  test("a stream runs to its result", async () => {
    const renderer = watcher();
    const url = await listen(handler("Deploy", () => "x".repeat(2 ** 20), { renderer, stream: true }));
    expect(parse(await (await send(url).response).text()).at(-1).value).toHaveLength(2 ** 20);
    expect(renderer.tree()).toBe("Deploy: succeeded status=200");
  });

  test.each([
    ["HEAD", 200, "1"],
    ["OPTIONS", 204, null],
  ])("%s does not run the task", async (method, status, version) => {
    const fn = vi.fn();
    const url = await listen(handler("Deploy", fn, { mode: "quiet", stream: true }));
    const response = await send(url, { method }).response;
    expect([response.status, response.headers.get("tasklight-stream"), await response.text()]).toEqual([
      status,
      version,
      "",
    ]);
    expect(fn).not.toHaveBeenCalled();
  });

  test("a client that leaves cancels the task", async () => {
    const renderer = watcher();
    const client = send(
      await listen(handler("Deploy", (t) => untilAborted(t.signal), { renderer, stream: true })),
    );
    await client.response;
    client.request.destroy();
    await renderer.ended();
    expect(renderer.tree()).toBe("Deploy: canceled (The client left) status=499");
  });
});

test.each([
  ["text/event-stream", ": keep-alive\n\n: keep-alive\n\n"],
  ["*/*", "}\n\n\n"],
])("events and keep-alives arrive while the task runs (%s)", async (accept, keepAlives) => {
  const url = await streaming((t) => untilAborted(t.signal), { keepAlive: 2 });
  const body = collect(await open(url, { headers: { accept } }));
  await expect.poll(body).toContain(keepAlives);
  expect(body()).toContain('"type":"start"');
});

test("no stack and no meta reach the client", async () => {
  const error = () => new AggregateError([new Error("member")], "outer", { cause: new Error("inner") });
  const url = await streaming(async (t) => {
    t.log(error());
    t.warn({ nested: { stack: error().stack } });
    t.log("\x1b[90m    at run (/srv/stream.test.ts:1:2)\x1b[39m");
    t.log("  at 12:30:45");
    t.fields({ last: error().stack });
    t.table("Errors", ["error"], [[error().stack]]);
    const jobs = group();
    const fail = () => Promise.reject(new Error(error().stack, { cause: error() }));
    jobs.go("Job", fail, { retry: 1, meta: { key: "secret" } });
    await jobs.wait();
  });
  const body = await (await fetch(url, { headers: { baggage: "secret" } })).text();
  expect(body).not.toMatch(/"stack"|"meta"|secret|stream\.test|node_modules|node:internal/);
  const all = parse(body);
  expect(all.filter(({ type }) => type === "log").at(-1).message).toBe("  at 12:30:45");
  expect(all.find(({ type }) => type === "retry").error.cause.errors).toEqual([
    { name: "Error", message: "member" },
  ]);
  expect(all.at(-1)).toMatchObject({ type: "result", ok: false, error: { name: "GroupError" } });
});

test.each([
  ["a BigInt", () => 1n, "cannot be sent as JSON"],
  ["an Observable that never ran", () => of(1), "nothing subscribed"],
  ["too large", () => "x".repeat(2 ** 23), "over the limit"],
])("a value that is %s fails the task", async (_what, fn, message) => {
  const [finish, result] = (await records(await streaming(fn))).slice(-2);
  expect(finish.state).toBe("failed");
  expect(result.error.message).toContain(message);
});

test("a time-out is the stream's failure, at once", async () => {
  const renderer = watcher();
  const all = await records(await streaming(() => gate(), { timeout: 5, grace: Infinity, renderer }));
  expect(renderer.summaries).toMatchObject([{ state: "failed", fields: { status: 200 } }]);
  expect(all.at(-1)).toMatchObject({ ok: false, error: { name: "TimeoutError" } });
});

test("concurrent clients each get their own task, and can send a body", async () => {
  const url = await streaming(async (t, req) => t.log(await text(req)));
  const streams = await Promise.all(["a", "b", "c"].map((body) => records(url, { method: "POST", body })));
  expect(streams.map((all) => all.flatMap(({ message }) => message ?? []))).toEqual([["a"], ["b"], ["c"]]);
});

test.each(expresses)("under %s middleware only the handler's task is sent", async (_name, express) => {
  const renderer = watcher();
  const app = express().use(middleware({ renderer }));
  const all = await records(
    await serve(
      app.get(
        "/",
        handler("Deploy", () => 1, { stream: true }),
      ),
    ),
  );
  expect(all.map(({ type }) => type)).toEqual(["start", "finish", "result"]);
  await renderer.ended(2);
  expect(renderer.tree()).toBe("GET /: succeeded status=200\n  Deploy: succeeded");
});

test.each([
  ["a stream that fails", () => Promise.reject(new Error("broken")), true],
  [
    "an unhandled failure below a handler",
    (_t, _req, res) => void wrap("Audit", (t) => res.end(t.fail("broken"))),
    false,
  ],
])("under middleware, %s fails the request, whose status cannot show it", async (_what, fn, stream) => {
  const renderer = watcher();
  const app = expresses[1][1]().use(middleware({ renderer }), handler("Deploy", fn, { stream }));
  await (await fetch(await serve(app))).text();
  await expect.poll(() => renderer.tree()).toMatch(/^GET: failed.* status=200\n {2}Deploy: failed/);
});

const listening = (t) => {
  t.log("listening");
  return untilAborted(t.signal);
};

test("a wait for a limit and a service's readiness reach the client", async () => {
  const lock = limit({ name: "the lock", concurrency: 1 });
  const url = await streaming(async () => {
    await service("Database", listening, { ready: /listening/ });
    await Promise.all(
      ["a", "b"].map((title) => wrap(title, () => new Promise(setImmediate), { limit: lock })),
    );
  });
  const all = await records(url);
  for (const part of [{ service: true }, { ready: "listening" }, { waitingFor: "the lock" }])
    expect(all).toContainEqual(expect.objectContaining(part));
});

test("a generator is refused, since it would succeed without running", () => {
  expect(() => handler("Deploy", async function* () {}, { stream: true })).toThrow(
    "a generator would not run",
  );
});

test.each(["limit", "key"])("the option %s is refused", (name) => {
  expect(() => handler("Deploy", () => {}, { [name]: "x" })).toThrow(`Invalid option "${name}"`);
  expect(() => middleware({ [name]: "x" })).toThrow(`Invalid option "${name}"`);
});

describe("a client that does not read", () => {
  const LINES = 20_000;
  const flood = (t) => {
    for (let line = 1; line <= LINES; line++) t.log(`${line} ${"x".repeat(1000)}`);
  };

  test("loses lines, with a count, but no outcome and not the lines before a failure", async () => {
    const done = gate();
    const url = await streaming(async (t) => {
      await wrap("Noisy", flood);
      const jobs = group();
      for (let job = 0; job < 500; job++) jobs.go(`Job ${job}`, (each) => each.log("chatter"));
      await jobs.wait();
      t.warn("disk is nearly full");
      const broken = (each) => {
        flood(each);
        each.fail("broke");
      };
      await wrap("Broken", broken).catch(done.open);
      return "value";
    });
    const response = await open(url);
    await done;
    const body = await text(response);
    const all = parse(body);
    const linesOf = (title) => {
      const { id } = all.find((record) => record.title === title);
      return all.filter((record) => record.id === id && record.type === "log").map(({ message }) => message);
    };
    const leftOut = (line) => Number(/^\[(\d+) lines? left out/.exec(line)?.[1] ?? 1);

    expect(body.length).toBeLessThan(LINES * 1000);
    expect(all.filter(({ type }) => type === "finish")).toHaveLength(503);
    for (const title of ["Noisy", "Broken"]) {
      expect(linesOf(title).reduce((sum, line) => sum + leftOut(line), 0)).toBe(LINES);
    }
    expect(linesOf("Broken").at(-1)).toMatch(new RegExp(`^${LINES} `));
    expect(body).toContain("disk is nearly full");
    expect(all.at(-1).value).toBe("value");
  });

  test("gets the newest state once it catches up", async () => {
    const url = await streaming((t) => {
      flood(t);
      t.status("almost");
      t.fields({ region: "eu" });
      t.stage("Upload");
      for (let step = 1; step <= 90; step++) t.progress(step, 100);
      return untilAborted(t.signal);
    });
    const body = collect(await open(url));
    await expect.poll(() => body().slice(-500)).toMatch(/"done":90.*\n/);
    expect(parse(body()).slice(-3)).toMatchObject([
      { status: "almost", fields: { region: "eu" } },
      { name: "Upload" },
      { done: 90 },
    ]);
  });

  test("gets tables, and the last lines of a service and of a step that a time-out stopped", async () => {
    const done = gate();
    const url = await streaming(async (t) => {
      flood(t);
      await wrap("Report", (each) => each.table("Sizes", ["file"], [["a.js"]]));
      await wrap("With a service", () => service("Database", listening, { ready: /listening/ }));
      const stuck = (each) => {
        each.log("last words");
        return untilAborted(each.signal);
      };
      await wrap("Slow", () => wrap("Stuck", stuck), { timeout: 1 }).catch(done.open);
    });
    const response = await open(url);
    await done;
    const all = parse(await text(response));
    for (const part of [
      { type: "table", rows: [["a.js"]] },
      { type: "log", message: "listening" },
      { type: "update", ready: "listening" },
      { type: "log", message: "last words" },
      { type: "finish", title: "Stuck", evidence: true },
    ])
      expect(all).toContainEqual(expect.objectContaining(part));
  });

  test("does not get a secret that was registered while its lines waited", async () => {
    const done = gate();
    const url = await streaming((t) => {
      // More than a response buffers, which is 64 KiB from Node 22, so that the next line has to wait.
      for (const letter of "xy") t.log(letter.repeat(60_000));
      t.log("queued late-http-key");
      flood(t);
      t.log("thinned late-http-key");
      secret("late-http-key");
      done.open();
      return untilAborted(t.signal);
    });
    const response = await open(url);
    await done;
    const body = collect(response);
    await expect.poll(() => body().slice(-500)).toContain("thinned ***");
    expect([body().includes("queued ***"), body().includes("late-http-key")]).toEqual([true, false]);
  });

  test("is disconnected when outcomes alone pass the limit, and its task is canceled", async () => {
    const ended = gate();
    const fn = async (t) => {
      while (!t.signal.aborted) await wrap("x".repeat(50_000), () => new Promise(setImmediate));
    };
    const onFinish = (summary) => summary.title === "Deploy" && ended.open(summary);
    (await open(await streaming(fn, { onFinish }))).on("error", () => {});
    expect(await ended).toMatchObject({
      state: "canceled",
      error: { message: expect.stringContaining("behind") },
    });
  });
});
