import { cpSync, mkdirSync, realpathSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { piped, root, script, tempFolder } from "../../../test-support/processes.ts";

const adapter = join(root, "packages", "adapter-http");

/** A project with copies of the built packages, and links to only the `peers` named. */
function project(source, peers = []) {
  const folder = tempFolder();
  const modules = join(folder, "node_modules");
  for (const [name, from] of [
    ["tasklight", join(root, "packages", "core")],
    ["@tasklight/adapter-http", adapter],
  ]) {
    for (const part of ["package.json", "dist"])
      cpSync(join(from, part), join(modules, name, part), { recursive: true });
  }
  mkdirSync(join(modules, "@types"));
  const link = (base, name) =>
    symlinkSync(realpathSync(join(base, "node_modules", name)), join(modules, name), "junction");
  link(root, "@types/node");
  for (const name of peers) link(adapter, name);
  const compilerOptions = {
    strict: true,
    exactOptionalPropertyTypes: true,
    module: "NodeNext",
    noEmit: true,
    types: ["node"],
    skipLibCheck: peers.length > 0,
  };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, files: ["main.mts"] }));
  writeFileSync(join(folder, "main.mts"), source);
  return folder;
}

const typeCheck = (cwd) => piped([join(root, "node_modules", "typescript", "bin", "tsc")], { cwd });

test("it imports, and its types check, with neither framework installed", async () => {
  const cwd = project(`
    import { createServer } from "node:http";
    import * as http2 from "node:http2";
    import { follow, handler } from "@tasklight/adapter-http";
    createServer(handler("Hello", (t, req, res) => res.end(t.title + req.url)));
    createServer(handler("Unset", () => {}, { timeout: undefined, ignore: undefined, stream: undefined }));
    http2.createServer(handler("File", (_t, _req: http2.Http2ServerRequest, res: http2.Http2ServerResponse) => res.stream.respondWithFile("a")));
    export const value: Promise<number> = follow<number>(fetch("/"));
  `);
  expect(await typeCheck(cwd)).toMatchObject({ stdout: "", code: 0 });
  const source = 'console.log(Object.keys(await import("@tasklight/adapter-http")).join())';
  expect((await piped(script(source), { cwd })).stdout).toBe(
    "fastifyPlugin,fastifyStream,follow,handler,middleware,recordError,tracker\n",
  );
});

test("req.task, request.task and the options are typed where the frameworks are installed", async () => {
  const source = `
    import express from "express";
    import Fastify, { type FastifyRequest } from "fastify";
    import { fastifyPlugin, fastifyStream, handler, middleware } from "@tasklight/adapter-http";
    const app = express();
    app.use(middleware({ ignore: (req) => req.method === "OPTIONS" }));
    app.use(middleware<express.Request>({ title: (req) => req.hostname }));
    app.get("/a", (req) => req.task.log("typed"));
    app.get("/b/:id", handler("B", (t, req: express.Request, res: express.Response) => res.json([t.id, req.params.id])));
    app.use(handler("Rest", (_t, req, res) => res.json(req.query)));
    // @ts-expect-error
    app.get("/c", (req) => req.task.nothing());
    const fastify = Fastify().register(fastifyPlugin).register(fastifyPlugin, { ignore: ["/health"] });
    fastify.get("/a", async (request) => request.task.title.length);
    fastify.post("/c", fastifyStream("C", (_t, request: FastifyRequest<{ Body: { tag: string } }>) => request.body.tag));
    fastify.post("/d", fastifyStream("D", (_t, request) => request.body));
    // @ts-expect-error
    fastify.get("/b", async (request) => request.task.nothing);
    // @ts-expect-error
    fastify.register(fastifyPlugin, { mode: "loud" });
  `;
  const cwd = project(source, ["express", "@types/express", "fastify"]);
  expect(await typeCheck(cwd)).toMatchObject({ stdout: "", code: 0 });
});

test.skipIf(process.platform === "win32")("SIGTERM lets a request in flight finish", async () => {
  const server = piped(
    script(`
      import { once } from "node:events";
      import { createServer } from "node:http";
      import { wrap } from "tasklight";
      import { handler } from "@tasklight/adapter-http";
      const server = createServer(handler("Slow", async (t, req, res) => {
        await wrap("Drain", () => once(process, "SIGTERM"));
        res.setHeader("connection", "close").end("aborted: " + t.signal.aborted);
      })).listen(0, "127.0.0.1", () => console.log(server.address().port));
      process.on("SIGTERM", () => server.close());
    `),
  );
  await expect.poll(server.stdout).toMatch(/\d\n/);
  const response = fetch(`http://127.0.0.1:${Number(server.stdout())}`);
  await expect.poll(server.stderr).toContain("Drain");
  server.child.kill("SIGTERM");
  expect(await (await response).text()).toBe("aborted: false");
  expect(await server).toMatchObject({ code: 0, stderr: expect.stringMatching(/Slow: done.*status=200/) });
});
