import cors from "@fastify/cors";
import Fastify from "fastify";
import { currentTask, wrap } from "tasklight";
import { describe, expect, test, vi } from "vitest";
import { gate, untilAborted } from "../../../test-support/sink.ts";
import { fastifyPlugin, fastifyStream, follow, handler } from "../src/index.ts";
import { serveFastify, watcher } from "./support.ts";

function application(options = {}) {
  const renderer = watcher();
  return {
    renderer,
    app: Fastify({ forceCloseConnections: true }).register(fastifyPlugin, { renderer, ...options }),
  };
}

test("routes of other plugins have their prefix from the first event", async () => {
  const { app, renderer } = application();
  app.register(async (team) => team.get("/users/:id", async () => "ok"), { prefix: "/teams/:team" });
  await fetch(`${await serveFastify(app)}/teams/1/users/2`);
  await renderer.ended();
  expect(renderer.events[0].title).toBe("GET /teams/:team/users/:id");
});

test("a request that matches no route is titled by its method alone", async () => {
  const { app, renderer } = application();
  await fetch(`${await serveFastify(app)}/secret`);
  await renderer.ended();
  expect(renderer.tree()).toBe("GET: succeeded status=404");
});

test.each([
  [500, "failed (no db) status=500"],
  [403, "succeeded status=403"],
])("a thrown error with status %i", async (statusCode, outcome) => {
  const { app, renderer } = application();
  app.get("/", () => Promise.reject(Object.assign(new Error("no db"), { statusCode })));
  await fetch(await serveFastify(app));
  await renderer.ended();
  expect(renderer.tree()).toBe(`GET /: ${outcome}`);
});

test("currentTask() survives body parsing under concurrent requests", async () => {
  const { app } = application();
  const url = await serveFastify(app.post("/", async (request) => currentTask() === request.task));
  const body = JSON.stringify({ text: "x".repeat(300_000) });
  const post = () => fetch(url, { method: "POST", body, headers: { "content-type": "application/json" } });
  const answers = await Promise.all(Array.from({ length: 20 }, async () => (await post()).json()));
  expect(answers).toEqual(Array(20).fill(true));
});

test("inject ends its task, with a body too", async () => {
  const { app, renderer } = application();
  app.post("/", async (request) => request.body);
  expect((await app.inject({ method: "POST", url: "/", payload: { a: 1 } })).json()).toEqual({ a: 1 });
  await renderer.ended();
  expect(renderer.tree()).toBe("POST /: succeeded status=200");
});

test("registering twice makes one task, and Fastify's own options pass", async () => {
  const { app, renderer } = application({ logLevel: "warn" });
  app.register(fastifyPlugin).get("/", async () => "ok");
  await fetch(await serveFastify(app));
  await renderer.ended();
  expect(renderer.tree()).toBe("GET /: succeeded status=200");
});

test("an invalid option stops the server from starting", async () => {
  await expect(application({ mode: "loud" }).app.ready()).rejects.toThrow(/Invalid mode.*'loud'/);
});

test("a route can hand over to a streaming handler", async () => {
  const { app, renderer } = application();
  const deploy = handler("Deploy", () => 7, { stream: true });
  app.post("/deploy", (request, reply) => deploy(request.raw, reply.hijack().raw));
  const response = await fetch(`${await serveFastify(app)}/deploy`, { method: "POST" });
  expect(await wrap("Release", () => follow(response), { mode: "quiet" })).toBe(7);
  await renderer.ended(2);
  expect(renderer.tree()).toBe("POST /deploy: succeeded status=200\n  Deploy: succeeded");
});

describe("fastifyStream", () => {
  const ORIGIN = "https://app.example";

  test("it keeps the headers of every hook, and the function gets Fastify's request", async () => {
    const { app, renderer } = application();
    await app.register(cors, { origin: ORIGIN });
    app.addHook("onSend", async (_request, reply) => void reply.header("set-cookie", "seen=1"));
    app.post(
      "/deploy/:app",
      fastifyStream("Deploy", (_t, { params, body }) => wrap("Upload", () => ({ ...params, ...body }))),
    );
    const response = await fetch(`${await serveFastify(app)}/deploy/shop`, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: '{"version":3}',
    });
    expect(Object.fromEntries(response.headers)).toMatchObject({
      "access-control-allow-origin": ORIGIN,
      "set-cookie": "seen=1",
    });
    expect(await wrap("Release", () => follow(response), { mode: "quiet" })).toEqual({
      app: "shop",
      version: 3,
    });
    await renderer.ended(3);
    expect(renderer.tree()).toBe(
      "POST /deploy/:app: succeeded status=200\n  Deploy: succeeded\n    Upload: succeeded",
    );
  });

  test("an async route can hand over to it", async () => {
    const { app } = application();
    const deploy = fastifyStream("Deploy", () => 7);
    app.addHook("onSend", (_request, _reply, _payload, done) => void setImmediate(done));
    const url = await serveFastify(app.get("/", async (request, reply) => deploy(request, reply)));
    expect(await wrap("Release", () => follow(fetch(url)), { mode: "quiet" })).toBe(7);
  });

  test("a reconnection gets 204 with those headers, and runs nothing", async () => {
    const fn = vi.fn();
    const app = await Fastify().register(cors, { origin: ORIGIN });
    const response = await app
      .get("/", fastifyStream("Deploy", fn))
      .inject({ url: "/", headers: { "last-event-id": "tasklight" } });
    expect([response.statusCode, response.headers["access-control-allow-origin"]]).toEqual([204, ORIGIN]);
    expect(fn).not.toHaveBeenCalled();
  });

  test("HEAD, which Fastify routes to a GET handler, gets the headers and runs nothing", async () => {
    const fn = vi.fn();
    const url = await serveFastify(
      Fastify({ forceCloseConnections: true }).get("/", fastifyStream("Deploy", fn)),
    );
    const { status, headers } = await fetch(url, { method: "HEAD" });
    expect([status, headers.get("tasklight-stream"), headers.get("content-length")]).toEqual([
      200,
      "1",
      null,
    ]);
    expect(fn).not.toHaveBeenCalled();
  });

  test("without the plugin it is the request's task, and a failure reaches the client", async () => {
    const renderer = watcher();
    const app = Fastify({ forceCloseConnections: true });
    app.get(
      "/apps/:id",
      fastifyStream("Deploy", () => Promise.reject(new Error("no disk")), { renderer }),
    );
    const url = await serveFastify(app);
    await expect(wrap("Release", () => follow(fetch(`${url}/apps/1`)), { mode: "quiet" })).rejects.toThrow(
      "no disk",
    );
    expect(renderer.tree()).toBe("Deploy: failed (no disk) status=200");
    expect(renderer.meta()).toMatchObject({ kind: "server", route: "/apps/:id" });
  });

  test("events arrive while the task runs, and a client that leaves cancels it", async () => {
    const { app, renderer } = application();
    app.get(
      "/",
      fastifyStream("Deploy", (t) => untilAborted(t.signal)),
    );
    const reader = (await fetch(await serveFastify(app))).body.getReader();
    expect(Buffer.from((await reader.read()).value).toString()).toContain('"type":"start"');
    await reader.cancel();
    expect(await renderer.ended(2)).toMatchObject([
      { state: "canceled" },
      { state: "succeeded", fields: { status: 499 } },
    ]);
  });

  test("a client that does not read loses lines, but not the result", async () => {
    const done = gate();
    const flood = (t) => {
      for (let line = 0; line < 20_000; line++) t.log("x".repeat(1000));
      done.open();
      return "value";
    };
    const app = Fastify({ forceCloseConnections: true }).get(
      "/",
      fastifyStream("Deploy", flood, { mode: "quiet" }),
    );
    const response = await fetch(await serveFastify(app));
    await done;
    expect((await response.text()).match(/lines left out|"value":"value"/g)).toEqual([
      "lines left out",
      '"value":"value"',
    ]);
  });

  test("a hook that fails the response stops the task", async () => {
    const { app, renderer } = application();
    const onSend = vi.fn(async () => {}).mockRejectedValueOnce(new Error("no session"));
    app.get(
      "/",
      { onSend },
      fastifyStream("Deploy", (t) => untilAborted(t.signal)),
    );
    const response = await fetch(await serveFastify(app));
    await expect(wrap("Release", () => follow(response), { mode: "quiet" })).rejects.toMatchObject({
      code: "ERR_NOT_TASK_STREAM",
      status: 500,
    });
    expect(await renderer.ended(2)).toMatchObject([
      { state: "canceled" },
      { state: "failed", error: { message: "no session" } },
    ]);
  });
});
