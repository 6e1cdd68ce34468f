import { currentTask } from "tasklight";
import { describe, expect, test } from "vitest";
import { gate } from "../../../test-support/sink.ts";
import { handler, middleware, recordError } from "../src/index.ts";
import { expresses, serve, watcher } from "./support.ts";

const ok = (_req, res) => res.end();

describe.each(expresses)("%s", (_name, express) => {
  async function visit(path, build, options = {}) {
    const renderer = watcher();
    const app = express().use(middleware({ renderer, ...options }));
    build(app);
    await fetch((await serve(app)) + path);
    await renderer.ended();
    return renderer;
  }
  const router = (path, options?) => express.Router(options).get(path, ok);

  test.each([
    ["/api/users/7", "/api/users/:id", (app) => app.use("/api", router("/users/:id"))],
    ["/api", "/api", (app) => app.use("/api", router("/"))],
    [
      "/teams/a%20b/users/7",
      "/teams/:team/users/:id",
      (app) => app.use("/teams/:team", router("/users/:id")),
    ],
    ["/teams/teams/x", "/teams/:team/x", (app) => app.use("/teams/:team", router("/x"))],
    ["/v2/1/1/x", "/v:version/:a/:b/x", (app) => app.use("/v:version/:a/:b", router("/x"))],
    [
      "/o/1/t/1/x",
      "/o/:org/t/:team/x",
      (app) => app.use("/o/:org", express.Router().use("/t/:team", router("/x", { mergeParams: true }))),
    ],
    ["/api/x", "/api/x", (app) => app.use(express.Router().use("/api", express.Router().use(router("/x"))))],
    ["/t/9/in/x", "/t/:team/in/x", (app) => app.use("/t/:team", express().use("/in", router("/x")))],
    ["/t/9/x", "/t/:team/x", (app) => app.use("/t/:team", express().get("/x", ok))],
    ["/t/9/x", "/*/x", (app) => app.use("/t/:team", (req, res, next) => router("/x")(req, res, next))],
    ["/b", "/a,/b", (app) => app.get(["/a", "/b"], ok)],
    ["/x", "/x", (app) => app.get("/:any", (_req, _res, next) => next()).get("/x", ok)],
  ])("%s has the route %s", async (path, route, build) => {
    const renderer = await visit(path, build);
    expect(renderer.tree()).toBe(`GET ${route}: succeeded status=200`);
    expect(renderer.meta().route).toBe(route);
  });

  test("a request that matches no route is titled by its method alone", async () => {
    const renderer = await visit("/secret", () => {});
    expect(renderer.tree()).toBe("GET: succeeded status=404");
    expect(renderer.meta()).not.toHaveProperty("route");
  });

  test("the route survives an error that leaves its router", async () => {
    const failing = express.Router().get("/:id", (_req, _res, next) => next(new Error("no db")));
    const report = (error, req, res, _next) => {
      req.task.fail(error);
      res.sendStatus(500);
    };
    const renderer = await visit("/users/7", (app) => app.use("/users", failing).use(report));
    expect(renderer.tree()).toBe("GET /users/:id: failed (no db) status=500");
  });

  test("the title has the route while the request runs, and req.route still works", async () => {
    const seen = gate();
    await visit("/users/7", (app) =>
      app.get("/users/:id", (req, res) => seen.open([req.task.title, req.route.path, res.end()])),
    );
    expect((await seen).slice(0, 2)).toEqual(["GET /users/:id", "/users/:id"]);
  });

  test("a title function gets the route", async () => {
    const title = (_req, route) => `api ${route}`;
    expect((await visit("/a/1", (app) => app.get("/a/:id", ok), { title })).summaries[0].title).toBe(
      "api /a/:id",
    );
  });

  test("a title that the application sets stays", async () => {
    const rename = (req, _res, next) => {
      req.task.title = "Mine";
      next();
    };
    expect((await visit("/a", (app) => app.use(rename).get("/a", ok))).summaries[0].title).toBe("Mine");
  });

  test("middleware that is used twice makes one task", async () => {
    const renderer = await visit("/a", (app) => app.use(middleware()).get("/a", ok));
    expect(renderer.tree()).toBe("GET /a: succeeded status=200");
  });

  test("middleware on one route inside a router knows the whole pattern", async () => {
    const renderer = watcher();
    const app = express().use("/t/:team", express.Router().get("/x", middleware({ renderer }), ok));
    await fetch(`${await serve(app)}/t/9/x`);
    expect(await renderer.ended()).toMatchObject([{ title: "GET /t/:team/x" }]);
  });

  test("an application inside a handler shares its task", async () => {
    const renderer = watcher();
    const app = express().use(middleware({ renderer })).get("/a/:id", ok);
    await fetch(`${await serve(handler("Site", (_t, req, res) => app(req, res), { renderer }))}/a/1`);
    await renderer.ended();
    expect([renderer.tree(), renderer.meta().route]).toEqual(["Site: succeeded status=200", "/a/:id"]);
  });

  test("currentTask() survives express.json() under concurrent requests", async () => {
    const app = express().use(middleware({ mode: "quiet" }), express.json({ limit: "1mb" }));
    const url = await serve(app.post("/", (req, res) => res.json(currentTask() === req.task)));
    const body = JSON.stringify({ text: "x".repeat(300_000) });
    const post = () => fetch(url, { method: "POST", body, headers: { "content-type": "application/json" } });
    const answers = await Promise.all(Array.from({ length: 20 }, async () => (await post()).json()));
    expect(answers).toEqual(Array(20).fill(true));
  });
});

describe.each(expresses)("recordError in the error middleware of %s", (_name, express) => {
  test.each([
    [500, "failed (no user)"],
    [404, "succeeded"],
  ])("leaves it to status %i to decide", async (status, state) => {
    const renderer = watcher();
    const app = express().use(middleware({ renderer }), (_req, _res, next) => next(new Error("no user")));
    app.use((error, req, res, _next) => {
      recordError(req, error);
      res.sendStatus(status);
    });
    await fetch(await serve(app));
    await renderer.ended();
    expect(renderer.tree()).toBe(`GET: ${state} status=${status}`);
  });
});
