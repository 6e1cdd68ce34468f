// The recipes of docs/http.md, against the real frameworks.
import "reflect-metadata";
import { once } from "node:events";
import { getRequestListener } from "@hono/node-server";
import Router from "@koa/router";
import { Controller, Module, NotFoundException, Post } from "@nestjs/common";
import { BaseExceptionFilter, NestFactory } from "@nestjs/core";
import { FastifyAdapter } from "@nestjs/platform-fastify";
import { Hono } from "hono";
import { HTTPException } from "hono/http-exception";
import { routePath } from "hono/route";
import Koa from "koa";
import { currentTask, wrap } from "tasklight";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { gate } from "../../../test-support/sink.ts";
import { fastifyPlugin, middleware, recordError, tracker } from "../src/index.ts";
import { h2, http1 } from "./protocols.ts";
import { serve, watcher } from "./support.ts";

/** Puts a turn of the event loop before the route is chosen, as a session or a body parser does. */
const later = (_context, next) => new Promise(setImmediate).then(next);

function koa(work, options) {
  const app = new Koa();
  const track = tracker(options);
  app.use((ctx, next) => track(ctx.req, ctx.res, next, () => ctx.routerPath));
  const router = new Router({ prefix: "/api" }).use(later).post("/users/:id", async (ctx) => {
    ctx.body = await work(() => ctx.throw(404), ctx.res);
  });
  app.silent = true;
  return app.use(later).use(router.routes()).callback();
}

function hono(work, options) {
  const app = new Hono();
  const track = tracker(options);
  app.use(async (c, next) => {
    await track(c.env?.incoming, c.env?.outgoing, next, () => routePath(c));
    recordError(c.env?.incoming, c.error);
  });
  vi.spyOn(console, "error").mockImplementation(() => {});
  const api = new Hono().post("/users/:id", async (c) =>
    c.text(await work(() => Promise.reject(new HTTPException(404)))),
  );
  return app.use(later).route("/api", api);
}

const honoListener = (...args) => getRequestListener(hono(...args).fetch, { overrideGlobalObjects: false });

class RecordErrors extends BaseExceptionFilter {
  catch(error, host) {
    recordError(host.switchToHttp().getRequest(), error);
    super.catch(error, host);
  }
}

async function nest(work, install, ...adapter) {
  class Users {
    find() {
      return work(() => Promise.reject(new NotFoundException()));
    }
  }
  class App {}
  // Decorators, as the calls that they stand for.
  Post(":id")(Users.prototype, "find", Object.getOwnPropertyDescriptor(Users.prototype, "find"));
  Controller("users")(Users);
  Module({ controllers: [Users] })(App);
  const app = await NestFactory.create(App, ...adapter, { logger: false, forceCloseConnections: true });
  await install(app);
  app.useGlobalFilters(new RecordErrors(app.getHttpAdapter()));
  onTestFinished(() => app.close());
  await app.setGlobalPrefix("api").listen(0, "127.0.0.1");
  return app.getUrl();
}

describe.each([
  ["Koa", http1, (...args) => http1.listen(koa(...args))],
  ["Koa on HTTP/2", h2, (...args) => h2.listen(koa(...args))],
  ["Hono", http1, (...args) => http1.listen(honoListener(...args))],
  ["Hono on HTTP/2", h2, (...args) => h2.listen(honoListener(...args))],
  ["NestJS on Express", http1, (work, options) => nest(work, (app) => app.use(middleware(options)))],
  [
    "NestJS on Fastify",
    http1,
    (work, options) => nest(work, (app) => app.register(fastifyPlugin, options), new FastifyAdapter()),
  ],
])("%s", (name, { send }, listen) => {
  const OK = name.startsWith("NestJS") ? 201 : 200;

  async function post(work, path = "/api/users/secret") {
    const renderer = watcher();
    const client = send(`${await listen(work, { renderer })}${path}`, { method: "POST" });
    const answer = client.response.then((response) => response.text());
    answer.catch(() => {});
    return { renderer, answer, ...client };
  }

  test("a request has its route in the title and in meta, and its tasks are children", async () => {
    const { renderer, answer } = await post(() => wrap("Query", () => "found"));
    expect(await answer).toBe("found");
    await renderer.ended(2);
    expect(renderer.tree()).toBe(`POST /api/users/:id: succeeded status=${OK}\n  Query: succeeded`);
    expect(renderer.meta()).toMatchObject({ kind: "server", route: "/api/users/:id" });
    expect(JSON.stringify(renderer.events)).not.toContain("secret");
  });

  test.each([
    ["an error is the task's", () => Promise.reject(new Error("no db")), "failed (no db) status=500"],
    ["a thrown 404 is no failure", (notFound) => notFound(), "succeeded status=404"],
  ])("%s", async (_what, work, outcome) => {
    const { renderer } = await post(work);
    await renderer.ended();
    expect(renderer.tree()).toBe(`POST /api/users/:id: ${outcome}`);
  });

  test.each([
    [
      "goes on",
      () => wrap("Credit", () => "done"),
      "succeeded (The client left) status=499\n  Credit: succeeded",
    ],
    ["stops for the signal", (signal) => signal.throwIfAborted(), "succeeded (The client left) status=499"],
    ["fails", () => Promise.reject(new Error("no db")), "failed (no db) status=499"],
  ])("after its client has left, a route %s", async (_what, rest, outcome) => {
    const started = gate();
    const { renderer, request } = await post(async () => {
      const { signal } = currentTask();
      started.open();
      await once(signal, "abort");
      return rest(signal);
    });
    await started;
    request.destroy();
    await expect.poll(() => renderer.tree()).toBe(`POST /api/users/:id: ${outcome}`);
  });

  test("a path that matches no route reaches no title", async () => {
    const { renderer } = await post(() => "", "/secret");
    await renderer.ended();
    expect(renderer.tree()).toBe(`${name.startsWith("Hono") ? "POST /*" : "POST"}: succeeded status=404`);
  });

  test("a title that the application sets stays", async () => {
    const { renderer } = await post(() => Object.assign(currentTask(), { title: "Find user" }).title);
    expect(await renderer.ended()).toMatchObject([{ title: "Find user" }]);
  });
});

test("Koa leaves a response open after a late error, and the task still fails", async () => {
  const renderer = watcher();
  const work = (_notFound, res) => {
    res.writeHead(200).write("half");
    throw new Error("no more");
  };
  const client = http1.send(`${await serve(koa(work, { renderer }))}/api/users/1`, { method: "POST" });
  await client.response;
  client.request.destroy();
  expect(await renderer.ended()).toMatchObject([{ state: "failed", error: { message: "no more" } }]);
});

test("Hono's own test client, which has no Node request, gets its answer", async () => {
  const response = await hono(() => "found").request("/api/users/1", { method: "POST" });
  expect(await response.text()).toBe("found");
});

describe("tracker", () => {
  test("a route that is known at once is in the title while the request runs", async () => {
    const renderer = watcher();
    const track = tracker({ renderer });
    http1.send(
      await serve((req, res) =>
        track(
          req,
          res,
          () => gate(),
          () => "/known",
        ),
      ),
    );
    await expect.poll(() => renderer.tree()).toBe("GET /known: running");
  });

  test("a route function that throws is reported once and costs no request", async () => {
    const warning = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
    const renderer = watcher();
    const track = tracker({ renderer });
    await fetch(
      await serve((req, res) =>
        track(
          req,
          res,
          () => void res.end(),
          () => JSON.parse("{"),
        ),
      ),
    );
    await renderer.ended();
    expect([renderer.tree(), warning.mock.calls.length]).toEqual(["GET: succeeded status=200", 1]);
  });

  test("a framework's own request or response is refused", async () => {
    const context = { req: { httpVersion: "1.1" }, res: { writeHead() {} } };
    await expect(tracker()(context.req, { status: 404 }, vi.fn())).rejects.toThrow(
      /Invalid response.*Node's own/,
    );
    await expect(tracker()({ path: "/" }, context.res, vi.fn())).rejects.toThrow(
      /Invalid request.*Node's own/,
    );
    expect(() => recordError(new Error("swapped"), context.req)).toThrow(/Invalid request/);
  });
});
