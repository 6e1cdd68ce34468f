import Fastify from "fastify";
import { currentTask, wrap } from "tasklight";
import { expect, test } from "vitest";
import { fastifyPlugin, follow, handler } from "../src/index.ts";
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
