import { once } from "node:events";
import { get } from "node:http";
import * as http2 from "node:http2";
import { createRequire } from "node:module";
import { FastifyOtelInstrumentation } from "@fastify/otel";
import { context, propagation, SpanKind, SpanStatusCode, trace } from "@opentelemetry/api";
import { HttpInstrumentation } from "@opentelemetry/instrumentation-http";
import { SamplingDecision } from "@opentelemetry/sdk-trace-node";
import { exec } from "@tasklight/adapter-exec";
import { fastifyPlugin, fastifyStream, follow, handler, middleware } from "@tasklight/adapter-http";
import express from "express";
import Fastify from "fastify";
import { wrap } from "tasklight";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { examples, piped, script } from "../../../test-support/processes.ts";
import { gate } from "../../../test-support/sink.ts";
import { collector, listen, PARENT_ID, pathsOf, TRACE_ID, TRACEPARENT, tracing } from "./support.ts";

const request = async (url, options) => (await fetch(url, options)).text();
const ok = handler("Work", (_t, _req, res) => res.end());

/** Each serves `GET /users/:id`, and answers with the status that `work` returns. */
const servers = {
  async express(work) {
    const app = express().use(middleware());
    app.get("/users/:id", async (_req, res) => res.sendStatus(await work()));
    return listen(app.use((error, _req, res, _next) => res.sendStatus(error.statusCode ?? 500)));
  },
  async fastify(work) {
    const app = Fastify({ forceCloseConnections: true });
    await app.register(fastifyPlugin);
    app.get("/users/:id", async (_request, reply) => reply.code(await work()).send());
    onTestFinished(() => app.close());
    return app.listen({ host: "127.0.0.1", port: 0 });
  },
};

describe.each(Object.keys(servers))("%s", (name) => {
  test("a request is a server span that is named by its route and continues the caller's trace", async () => {
    const { span, paths, spans } = tracing();
    const url = await servers[name](() =>
      wrap("Load", (t) => {
        t.fields({ tenant: propagation.getActiveBaggage().getEntry("tenant").value });
        return 200;
      }),
    );
    const headers = { traceparent: TRACEPARENT, tracestate: "vendor=1", baggage: "tenant=acme" };
    await request(`${url}/users/s3cret?token=s3cret`, { headers });
    await expect.poll(paths).toEqual(["GET /users/:id", "GET /users/:id > Load"]);
    const server = span("GET /users/:id");
    expect(server).toMatchObject({
      kind: SpanKind.SERVER,
      parentSpanContext: { traceId: TRACE_ID, spanId: PARENT_ID },
      attributes: {
        "http.request.method": "GET",
        "http.route": "/users/:id",
        "http.response.status_code": 200,
        "url.scheme": "http",
      },
    });
    expect(server.spanContext().traceState.serialize()).toBe("vendor=1");
    expect(span("Load").attributes["tasklight.field.tenant"]).toBe("acme");
    expect(JSON.stringify(spans().map((each) => each.attributes))).not.toContain("s3cret");
  });

  test.each([
    ["404", () => 404, undefined],
    ["a thrown 400", () => Promise.reject(Object.assign(new Error("bad"), { statusCode: 400 })), undefined],
    ["503", () => 503, "503"],
    ["a thrown error", () => Promise.reject(new Error("broken")), "500"],
  ])("only 5xx is an error: %s", async (_case, work, type) => {
    const { spans } = tracing();
    await request(`${await servers[name](work)}/users/7`);
    await expect.poll(() => spans().length).toBe(1);
    expect(spans()[0].status.code).toBe(type ? SpanStatusCode.ERROR : SpanStatusCode.UNSET);
    expect(spans()[0].attributes["error.type"]).toBe(type);
  });
});

test("with no route, neither the path nor an odd method names the span", async () => {
  const { paths, span } = tracing();
  const url = await listen(
    handler(
      (req) => req.url,
      (_t, _req, res) => res.end(),
    ),
  );
  await request(`${url}/users/7`);
  await request(`${url}/users/7`, { method: "PURGE" });
  await expect.poll(paths).toEqual(["GET", "HTTP"]);
  expect(span("HTTP").attributes).toMatchObject({
    "http.request.method": "_OTHER",
    "http.request.method_original": "PURGE",
  });
});

test("a handler's error gives the type and the one exception", async () => {
  const { span } = tracing();
  await request(await listen(handler("Work", () => Promise.reject(new RangeError("too far")))));
  await expect.poll(() => span("GET")).toBeDefined();
  expect(span("GET").attributes).toMatchObject({
    "error.type": "RangeError",
    "http.response.status_code": 500,
  });
  expect(span("GET").events).toMatchObject([{ attributes: { "exception.message": "too far" } }]);
});

describe.each([200, 404])("a throw after the headers of a %i is an error", (status) => {
  const broken = handler("Work", (_t, _req, res) => {
    res.writeHead(status).write("half");
    throw new RangeError("no more");
  });

  async function requestOverHttp2(listener) {
    const server = http2.createServer(listener).listen(0, "127.0.0.1");
    await once(server, "listening");
    const session = http2.connect(`http://127.0.0.1:${server.address().port}`);
    onTestFinished(() => void server.close(session.destroy()));
    session.request().on("error", () => {});
  }

  test.each([
    ["HTTP/1", async (listener) => request(await listen(listener)).catch(() => {})],
    ["HTTP/2", requestOverHttp2],
  ])("on %s", async (_protocol, send) => {
    const { span } = tracing();
    await send(broken);
    await expect.poll(() => span("GET")).toBeDefined();
    expect(span("GET")).toMatchObject({
      status: { code: SpanStatusCode.ERROR },
      attributes: { "error.type": "RangeError", "http.response.status_code": status },
    });
  });
});

test("recordPath gives url.path, from the start so that a sampler sees it, and never the query", async () => {
  const shouldSample = vi.fn(() => ({ decision: SamplingDecision.RECORD_AND_SAMPLED }));
  const { span } = tracing({ sdk: { sampler: { shouldSample } } });
  const app = express().use(middleware({ recordPath: true }));
  await request(`${await listen(app.get("/users/:id", (_req, res) => res.end()))}/users/7?token=s3cret`);
  await expect.poll(() => span("GET /users/:id")).toBeDefined();
  expect(span("GET /users/:id").attributes["url.path"]).toBe("/users/7");
  expect(shouldSample.mock.calls[0][4]["url.path"]).toBe("/users/7");
});

describe.each([
  ["before the plugin", (theirs) => [theirs, fastifyPlugin]],
  ["after the plugin", (theirs) => [fastifyPlugin, theirs]],
  ["alone", (theirs) => [theirs]],
])("with @fastify/otel %s", (_where, order) => {
  async function serve(options) {
    const app = Fastify({ forceCloseConnections: true });
    for (const plugin of order(new FastifyOtelInstrumentation(options).plugin())) await app.register(plugin);
    app.get("/users/:id", () => wrap("Query", () => "found"));
    app.get(
      "/deploy",
      fastifyStream("Deploy", () => wrap("Query", () => "found")),
    );
    onTestFinished(() => app.close());
    return app.listen({ host: "127.0.0.1", port: 0 });
  }

  test.each([
    ["/users/7", {}, {}],
    ["/users/7", { instrumentHooks: false }, {}],
    ["/users/7", {}, { traceparent: TRACEPARENT }],
    ["/deploy", {}, {}],
  ])("%s is one trace with one server span: %j %j", async (path, options, headers) => {
    const { paths, spans } = tracing();
    await request(`${await serve(options)}${path}`, { headers });
    // Until its top span has ended, a path has another beginning.
    await expect.poll(paths).toContainEqual(expect.stringMatching(/^(request|GET \S+) > .*Query$/));
    await expect.poll(() => new Set(paths().map((each) => each.split(" > ")[0])).size).toBe(1);
    const traces = new Set(spans().map((span) => span.spanContext().traceId));
    expect([...traces]).toEqual([headers.traceparent ? TRACE_ID : expect.any(String)]);
    expect(spans().filter(({ kind }) => kind === SpanKind.SERVER)).toHaveLength(1);
  });
});

describe.each([
  ["handler", (fn) => handler("Work", (_t, _req, res) => fn(res))],
  ["middleware", (fn) => express().use(middleware(), (_req, res) => fn(res))],
])("under %s a span has the status that was sent", (_name, listenerFor) => {
  const { UNSET, ERROR } = SpanStatusCode;
  const CUT = "The server closed the connection before the response was complete";

  test.each([
    ["the client leaves first", (res) => res.on("close", () => res.end()), undefined, { code: UNSET }],
    ["the client leaves a stream", (res) => res.write("half"), 200, { code: UNSET }],
    ["the client leaves a 503", (res) => res.writeHead(503).write("half"), 503, { code: ERROR }, "503"],
    ["a 503", (res) => res.writeHead(503).end(), 503, { code: ERROR }, "503"],
    ["it is destroyed", (res) => res.destroy(), undefined, { code: ERROR, message: CUT }, "ERR_RESPONSE_CUT"],
    [
      "its head is unsent",
      (res) => res.writeHead(200).destroy(),
      undefined,
      { code: ERROR, message: CUT },
      "ERR_RESPONSE_CUT",
    ],
  ])("and no exception, when %s", async (_what, answer, sent, status, type = undefined) => {
    const { span } = tracing();
    const arrived = gate();
    const client = get(await listen(listenerFor((res) => arrived.open([answer(res)])))).on("error", () => {});
    await (sent ? once(client, "response") : arrived);
    client.destroy();
    await expect.poll(() => span("GET")).toBeDefined();
    const { attributes, events } = span("GET");
    expect([attributes["http.response.status_code"], attributes["error.type"], events]).toEqual([
      sent,
      type,
      [],
    ]);
    expect(span("GET").status).toEqual(status);
  });
});

test("OTEL_INSTRUMENTATION_HTTP_KNOWN_METHODS replaces the list of methods", async () => {
  vi.stubEnv("OTEL_INSTRUMENTATION_HTTP_KNOWN_METHODS", "PURGE, post");
  const { spans } = tracing();
  const url = await listen(ok);
  for (const method of ["PURGE", "GET", "POST"]) await request(url, { method });
  await expect
    .poll(() => spans().map(({ name, attributes }) => `${name} ${attributes["http.request.method"]}`))
    .toEqual(["PURGE PURGE", "HTTP _OTHER", "HTTP _OTHER"]);
});

test("a request joins neither the process's trace nor the task that started the server", async () => {
  const { paths, span } = tracing();
  vi.stubEnv("TRACEPARENT", TRACEPARENT);
  await wrap("Serve", async () => request(await listen(ok)));
  await expect.poll(paths).toEqual(["GET", "Serve"]);
  expect(span("Serve").spanContext().traceId).toBe(TRACE_ID);
  expect(span("GET").spanContext().traceId).not.toBe(TRACE_ID);
});

test("requests force no flush, even with a task running beside them or detached from them", async () => {
  const flush = vi.fn();
  const { paths } = tracing({ plugin: { flush } });
  const audit = async (_t, _req, res) => res.end(await wrap("Audit", () => "", { detached: true }));
  const url = await listen(handler("Work", audit));
  await wrap("Serve", async () => {
    await wrap("Warm up", () => {});
    await request(url);
    await expect.poll(paths).toContain("GET");
    expect(flush).not.toHaveBeenCalled();
  });
  expect(flush).toHaveBeenCalledOnce();
});

describe("with HTTP instrumentation", () => {
  const instrumentation = new HttpInstrumentation({ enabled: false });

  function instrument(options) {
    instrumentation.setConfig({ disableOutgoingRequestInstrumentation: true, ...options });
    instrumentation.setTracerProvider(trace.getTracerProvider());
    instrumentation.enable();
    // It patches the module when that is next required.
    createRequire(import.meta.url)("node:http");
    onTestFinished(() => instrumentation.disable());
  }

  test("there is one server span, which learns the route, and no flush", async () => {
    const flush = vi.fn();
    const { spans, paths, tracer } = tracing({ plugin: { flush } });
    instrument();
    const app = express();
    app.get("/bare", async (_req, res) => res.end(await wrap("Bare", () => "")));
    app.use((_req, _res, next) => {
      tracer.startActiveSpan("layer", (layer) => {
        next();
        layer.end();
      });
    });
    const url = await listen(app.use(middleware()).get("/users/:id", (_req, res) => res.end()));
    await request(`${url}/users/7`);
    await request(`${url}/bare`);
    await expect
      .poll(paths)
      .toEqual([
        "GET",
        "GET /users/:id",
        "GET /users/:id > layer",
        "GET /users/:id > layer > GET /users/:id",
        "GET > Bare",
      ]);
    const serverSpans = spans().filter(({ kind }) => kind === SpanKind.SERVER);
    expect(serverSpans.map(({ attributes }) => attributes["http.route"])).toEqual(["/users/:id", undefined]);
    expect(flush).not.toHaveBeenCalled();
  });

  test("a request that it ignores stays untraced", async () => {
    const { spans } = tracing();
    instrument({ ignoreIncomingRequestHook: () => true });
    const finished = gate();
    await request(await listen(handler("Work", (_t, _req, res) => res.end(), { onFinish: finished.open })));
    await finished;
    expect(spans()).toEqual([]);
  });
});

test("a followed task has one span, made by its server", async () => {
  const { paths } = tracing();
  const url = await listen(handler("Deploy", () => wrap("Upload", () => "done"), { stream: true }));
  const value = await wrap("Release", async () => {
    const headers = {};
    propagation.inject(context.active(), headers);
    return follow(await fetch(url, { headers }));
  });
  expect(value).toBe("done");
  await expect.poll(paths).toEqual(["Release", "Release > GET", "Release > GET > Upload"]);
});

test("one trace runs from a script, through a service, to the process that it starts", async () => {
  const { spans: exported, preamble } = await collector();
  const { spans } = tracing();
  const worker = script(`${preamble} await wrap("Render", () => {});`);
  const render = async (_t, _req, res) =>
    res.end((await exec(process.execPath, worker, { cwd: examples })).stdout);
  const url = await listen(handler("Report", render));
  const client = `await wrap("Ask", () => exec(process.execPath, [
    "-e", "fetch(process.argv[1], { headers: { traceparent: process.env.TRACEPARENT } })", "${url}",
  ]));`;
  expect(await piped(script(preamble + client))).toMatchObject({ code: 0 });
  await expect.poll(() => spans().length).toBe(1);
  const [server] = spans();
  const all = [
    ...exported,
    { name: server.name, ...server.spanContext(), parentSpanId: server.parentSpanContext.spanId },
  ];
  expect(pathsOf(all)).toEqual(["Ask", "Ask > GET", "Ask > GET > Render"]);
  expect(new Set(all.map(({ traceId }) => traceId)).size).toBe(1);
});
