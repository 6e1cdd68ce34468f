import { AsyncLocalStorage } from "node:async_hooks";
import { once } from "node:events";
import { request } from "node:http";
import { text } from "node:stream/consumers";
import { configure, currentTask, wrap } from "tasklight";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { gate, sink, untilAborted } from "../../../test-support/sink.ts";
import { get, rawClient, servers, watcher } from "./support.ts";

const hello = (_t, _req, res) => res.end("hello");

describe.each(servers)("%s", (name, listen) => {
  const whenLeft = name === "node:http" ? "canceled" : "succeeded";
  const answerTooLate = (t, _req, res) => t.signal.addEventListener("abort", () => res.end());

  test("a request is a task with its route and status, and nothing from its URL or headers", async () => {
    const renderer = watcher();
    const url = await listen(hello, { renderer });
    const response = await fetch(`${url}/items/secret?token=secret`, { headers: { cookie: "secret" } });
    expect(await response.text()).toBe("hello");
    await renderer.ended();
    expect(renderer.tree()).toBe("GET /items/:id: succeeded status=200");
    expect(JSON.stringify(renderer.events)).not.toContain("secret");
  });

  test("meta holds what a tracer needs", async () => {
    const renderer = watcher();
    const url = await listen(hello, { renderer });
    const headers = {
      traceparent: `00-${"a".repeat(32)}-${"b".repeat(16)}-01`,
      tracestate: "a=1",
      baggage: "b=2",
    };
    await fetch(`${url}/items/1`, { method: "PUT", headers });
    await renderer.ended();
    const atStart = { kind: "server", method: "PUT", scheme: "http", ...headers };
    expect(renderer.events[0].meta).toEqual(atStart);
    expect(renderer.meta()).toEqual({ ...atStart, route: name === "node:http" ? undefined : "/items/:id" });
  });

  test.each(["/items/a%20b?token=secret", "http://user:secret@test/items/a%20b?secret"])(
    "recordPath adds only the path of %s to meta",
    async (target) => {
      const renderer = watcher();
      rawClient(await listen(hello, { renderer, recordPath: true }), get(target));
      await renderer.ended();
      expect(renderer.events[0].meta.path).toBe("/items/a%20b");
      expect(JSON.stringify(renderer.events)).not.toContain("secret");
    },
  );

  test.each([
    [404, "succeeded status=404"],
    [503, "failed (Answered 503 Service Unavailable) status=503"],
  ])("status %i", async (status, outcome) => {
    const renderer = watcher();
    await fetch(`${await listen((_t, _req, res) => res.writeHead(status).end(), { renderer })}/items/1`);
    await renderer.ended();
    expect(renderer.tree()).toBe(`GET /items/:id: ${outcome}`);
  });

  test("an outcome that is fixed early still gets its status", async () => {
    const renderer = watcher();
    const fn = async (t, _req, res) => {
      t.fail(new Error("no stock"));
      await new Promise(setImmediate);
      res.writeHead(409).end();
    };
    expect((await fetch(`${await listen(fn, { renderer })}/items/1`)).status).toBe(409);
    await renderer.ended();
    expect(renderer.tree()).toBe("GET /items/:id: failed (no stock) status=409");
  });

  test("work that outlasts the response stays part of the request", async () => {
    const renderer = watcher();
    const sent = gate();
    const fn = (_t, _req, res) => {
      wrap("Send mail", () => sent);
      res.end();
    };
    await fetch(`${await listen(fn, { renderer })}/items/1`);
    await expect.poll(() => renderer.tree()).toContain("running status=200");
    sent.open();
    await renderer.ended(2);
    expect(renderer.tree()).toBe("GET /items/:id: succeeded status=200\n  Send mail: succeeded");
  });

  test.each(["destroy", "resetAndDestroy"])(
    "a client that leaves by %s cancels a child that was given the request's signal",
    async (leave) => {
      const renderer = watcher();
      const started = gate();
      const query = (t) => {
        started.open();
        return untilAborted(t.signal);
      };
      const fn = (t, _req, res) => wrap(t.signal, "Query", query).catch(() => res.end());
      const client = rawClient(await listen(fn, { renderer }), get("/items/1"));
      await started;
      client[leave]();
      const summaries = await renderer.ended(2);
      expect(summaries.map(({ state }) => state)).toEqual(["canceled", whenLeft]);
      expect(renderer.tree()).toContain(`GET /items/:id: ${whenLeft} (The client left) status=499`);
    },
  );

  test("a child's failure that nothing handles fails the request, and leaves its response alone", async () => {
    const renderer = watcher();
    const fn = (_t, _req, res) => {
      wrap("Audit", () => Promise.reject(new Error("no disk")));
      res.write("who");
      renderer.ended().then(() => res.end("le"));
    };
    const response = await fetch(`${await listen(fn, { renderer })}/items/1`);
    expect([response.status, await response.text()]).toEqual([200, "whole"]);
    expect((await renderer.ended(2))[1]).toMatchObject({ state: "failed", error: { message: "no disk" } });
    expect(process.exitCode).toBeUndefined();
  });

  test("a client that leaves during a large response is a 499", async () => {
    const renderer = watcher();
    const url = await listen((_t, _req, res) => res.end(Buffer.alloc(2 ** 24)), { renderer });
    const client = rawClient(url, get("/items/1"));
    await once(client, "data");
    client.destroy();
    expect(await renderer.ended()).toMatchObject([{ state: whenLeft, fields: { status: 499 } }]);
  });

  test("a client that leaves during its upload is a 499", async () => {
    const renderer = watcher();
    const started = gate();
    const url = await listen((t, req, res) => void started.open(req.resume(), answerTooLate(t, req, res)), {
      renderer,
    });
    const head = "POST /items/1 HTTP/1.1\r\nHost: test\r\nContent-Type: application/octet-stream";
    const client = rawClient(url, `${head}\r\nContent-Length: 100\r\n\r\nhalf`);
    await started;
    client.destroy();
    expect(await renderer.ended()).toMatchObject([{ state: whenLeft, fields: { status: 499 } }]);
  });

  test("pipelined requests that never got the socket end too", async () => {
    const renderer = watcher();
    const fn = vi.fn(answerTooLate);
    const client = rawClient(await listen(fn, { renderer }), get("/items/1").repeat(15));
    await expect.poll(() => fn.mock.calls.length).toBe(15);
    client.destroy();
    const summaries = await renderer.ended(15);
    expect(summaries.map(({ fields }) => fields.status)).toEqual(Array(15).fill(499));
  });

  test("the task and plugin contexts survive body events under concurrent requests", async () => {
    const storage = new AsyncLocalStorage();
    const plugins = [{ around: (task, run) => storage.run(task.id, run) }];
    let waiting = 0;
    const fn = (t, req, res) => {
      waiting++;
      req.resume().on("end", () => res.end(`${currentTask() === t} ${storage.getStore() === t.id}`));
    };
    const url = await listen(fn, { mode: "quiet", plugins });
    const headers = { "content-type": "application/octet-stream" };
    const uploads = Array.from({ length: 10 }, () => request(`${url}/items/1`, { method: "POST", headers }));
    for (const upload of uploads) upload.write("first");
    await expect.poll(() => waiting).toBe(10);
    const answers = uploads.map(async (upload) => text((await once(upload.end("last"), "response"))[0]));
    expect(await Promise.all(answers)).toEqual(Array(10).fill("true true"));
  });

  test("a request is a root even when the server was started inside a task", async () => {
    const renderer = watcher();
    const fn = async () => {
      await fetch(`${await listen(hello, { renderer })}/items/1`);
      await renderer.ended();
    };
    await wrap("Serve", fn, { renderer });
    expect(renderer.tree()).toBe("Serve: succeeded\nGET /items/:id: succeeded status=200");
  });

  test.each([[["/items/health"]], [(req) => req.url.includes("health")]])(
    "a request that is left out has a working task that nothing hears: %s",
    async (ignore) => {
      const renderer = watcher();
      const onFinish = vi.fn();
      configure({ onFinish });
      onTestFinished(() => configure({ onFinish: undefined }));
      const fn = async (t, _req, res) => {
        t.log("checking");
        res.end(await wrap("Ping", () => t.state));
      };
      const url = await listen(fn, { renderer, ignore });
      expect(await (await fetch(`${url}/items/health?full`)).text()).toBe("running");
      await fetch(`${url}/items/1`);
      await renderer.ended(2);
      expect(renderer.tree()).toBe("GET /items/:id: succeeded status=200\n  Ping: succeeded");
      expect(onFinish).toHaveBeenCalledTimes(2);
    },
  );

  test("a custom title", async () => {
    const renderer = watcher();
    await fetch(`${await listen(hello, { renderer, title: (req) => `api ${req.method}` })}/items/1`);
    expect(await renderer.ended()).toMatchObject([{ title: "api GET" }]);
  });

  test("title and ignore functions that throw are reported once and cost no request", async () => {
    const renderer = watcher();
    const warning = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
    const broken = () => JSON.parse("{");
    const url = await listen(hello, { renderer, title: broken, ignore: broken });
    for (const id of [1, 2]) expect((await fetch(`${url}/items/${id}`)).status).toBe(200);
    expect((await renderer.ended(2))[1].title).toMatch(/^GET/);
    expect(warning).toHaveBeenCalledTimes(2);
  });

  test("output follows configure, but its retry and timeout are not for requests", async () => {
    const { stream, text: output } = sink();
    configure({ stream, retry: 3, timeout: 1 });
    onTestFinished(() => configure({ stream: undefined, retry: undefined, timeout: undefined }));
    const fn = vi.fn(async (_t, _req, res) => {
      await wrap("Slow", (t) => untilAborted(t.signal), { timeout: 5, retry: 0 }).catch(() => {});
      res.writeHead(502).end();
    });
    await fetch(`${await listen(fn, {})}/items/1`);
    await expect.poll(output).toMatch(/GET \/items\/:id: failed after \S+ {2}status=502/);
    expect(fn).toHaveBeenCalledTimes(1);
  });
});

describe.each(servers.slice(1))("%s changes nothing that a route does", (_name, listen) => {
  /** A route of two steps. `interrupt(res, client)` is called during the first, which ends once the response has closed. */
  async function transfer(interrupt) {
    const [renderer, started, done] = [watcher(), gate(), []];
    const fn = async (t, _req, res) => {
      t.defer(() => done.push("defer"));
      const closed = once(res, "close");
      await wrap("Debit", async (step) => {
        started.open(res);
        await closed;
        await new Promise(setImmediate);
        done.push(`debit, aborted: ${t.signal.aborted} ${step.signal.aborted}`);
      });
      await new Promise(setImmediate);
      await wrap("Credit", () => done.push("credit"), { renderer });
      if (!res.writableEnded) res.end();
    };
    const client = rawClient(await listen(fn, { renderer }), get("/items/1"));
    interrupt(await started, client);
    await renderer.ended(3);
    return { renderer, done };
  }

  test("when the client leaves: only the request's signal aborts, and its row is neutral", async () => {
    const { renderer, done } = await transfer((_res, client) => client.destroy());
    expect(done).toEqual(["debit, aborted: true false", "credit", "defer"]);
    expect(renderer.tree()).toBe(
      "GET /items/:id: succeeded (The client left) status=499\n  Debit: succeeded\n  Credit: succeeded",
    );
    expect(renderer.events.at(-1).display).toBe("info");
  });

  test.each([
    ["a time-out middleware answers 503", (res) => res.writeHead(503).end(), false],
    ["the server destroys the socket", (res) => res.socket.destroy(), true],
  ])("when %s", async (_what, interrupt, isAborted) => {
    const { renderer, done } = await transfer(interrupt);
    expect(done).toEqual([`debit, aborted: ${isAborted} false`, "defer", "credit"]);
    expect(renderer.summaries.map(({ state }) => state)).toEqual(["succeeded", "failed", "succeeded"]);
  });

  test("a route that never answers a client that has left is not waited for for ever", async () => {
    const [renderer, started] = [watcher(), gate()];
    const client = rawClient(await listen((t) => started.open(t.signal), { renderer }), get("/items/1"));
    const signal = await started;
    const timers = vi.spyOn(globalThis, "setTimeout");
    client.destroy();
    await once(signal, "abort");
    expect([renderer.summaries, signal.reason.message]).toEqual([[], "The client left"]);
    timers.mock.calls.find(([, ms]) => ms === 5000)[0]();
    expect(await renderer.ended()).toMatchObject([{ fields: { status: 499 } }]);
  });
});
