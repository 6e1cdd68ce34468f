import { context, propagation } from "@opentelemetry/api";
import { exec } from "@tasklight/adapter-exec";
import { wrap } from "tasklight";
import { expect, test, vi } from "vitest";
import { piped, script } from "../../../test-support/processes.ts";
import { collector, PARENT_ID, pathsOf, TRACE_ID, TRACEPARENT, tracing } from "./support.ts";

const PRINT_CONTEXT =
  "const { TRACEPARENT, TRACESTATE, BAGGAGE } = process.env; JSON.stringify({ TRACEPARENT, TRACESTATE, BAGGAGE })";
const childContext = async () => JSON.parse((await exec(process.execPath, ["-p", PRINT_CONTEXT])).stdout);
const traceparentOf = (span) => `00-${span.spanContext().traceId}-${span.spanContext().spanId}-01`;
const execNode = (source) => `exec(process.execPath, ${JSON.stringify(script(source))})`;

test("context comes in from the environment and goes out in a copy of it", async () => {
  const { span } = tracing();
  vi.stubEnv("TRACEPARENT", TRACEPARENT);
  vi.stubEnv("TRACESTATE", "vendor=1");
  vi.stubEnv("BAGGAGE", "tenant=acme,run=1");
  const own = propagation.setBaggage(context.active(), propagation.createBaggage({ run: { value: "2" } }));
  const seen = await context.with(own, () => wrap("Build", childContext));
  expect(span("Build").parentSpanContext).toMatchObject({ traceId: TRACE_ID, spanId: PARENT_ID });
  expect(seen).toEqual({
    TRACEPARENT: traceparentOf(span("Build")),
    TRACESTATE: "vendor=1",
    BAGGAGE: "tenant=acme,run=2",
  });
  expect(process.env.TRACEPARENT).toBe(TRACEPARENT);
});

test("a propagator can list the variables that are set, under their own names, and read each", async () => {
  tracing();
  vi.stubEnv("VENDOR_CTX_TENANT", "acme");
  vi.stubEnv("_1ST_HOP", "edge");
  vi.stubEnv("vendor_lower", "out of reach");
  vi.stubEnv("TRACEPARENT", undefined);
  let seen;
  propagation.disable();
  propagation.setGlobalPropagator({
    fields: () => ["traceparent"],
    inject() {},
    extract(base, carrier, { keys, get }) {
      const listed = Object.fromEntries(keys(carrier).map((key) => [key, get(carrier, key)]));
      seen = { listed, byField: get(carrier, "1st-hop") };
      return base;
    },
  });
  await wrap("Build", () => {});
  expect(seen).toMatchObject({ listed: { VENDOR_CTX_TENANT: "acme", _1ST_HOP: "edge" }, byField: "edge" });
  expect(Object.keys(seen.listed).filter((key) => /^(traceparent|vendor_lower)$/i.test(key))).toEqual([]);
});

test("a child's parent is the innermost span, and another trace's state stays behind", async () => {
  const { span, tracer } = tracing();
  vi.stubEnv("TRACEPARENT", TRACEPARENT);
  vi.stubEnv("TRACESTATE", "vendor=1");
  const inSpan = (name, fn) => tracer.startActiveSpan(name, (open) => fn().finally(() => open.end()));
  const seen = await inSpan("cli", () => wrap("Build", () => inSpan("compile", childContext)));
  expect(seen).toEqual({ TRACEPARENT: traceparentOf(span("compile")) });
  expect(seen.TRACEPARENT).not.toContain(TRACE_ID);
});

test.each(["", "nonsense", `00-${"0".repeat(32)}-${PARENT_ID}-01`])(
  "TRACEPARENT=%s begins a new trace",
  async (value) => {
    const { span } = tracing();
    vi.stubEnv("TRACEPARENT", value);
    await wrap("Build", () => {});
    expect(span("Build").parentSpanContext).toBeUndefined();
  },
);

test("command arguments are not recorded, even when the command fails", async () => {
  const { spans } = tracing();
  await exec(process.execPath, ["-e", "process.exit(2)", "s3cret"]).catch(() => {});
  const recorded = spans().map(({ name, attributes, events, status }) => ({
    name,
    attributes,
    events,
    status,
  }));
  expect(recorded).toMatchObject([{ attributes: { "error.type": "ExecError" } }]);
  expect(JSON.stringify(recorded)).not.toContain("s3cret");
});

test("three nested processes export one trace over OTLP/HTTP, with no span doubled", async () => {
  const { spans, preamble } = await collector();
  const grandchild = `${preamble} await wrap("Compile", (t) => t.log("compiled"));`;
  const child = `${preamble} await group({ title: "Packages" }).map(["core"], String, () => ${execNode(grandchild)});`;
  const { stderr, code } = await piped(script(`${preamble} await wrap("Build", () => ${execNode(child)});`), {
    env: { TRACEPARENT },
  });
  expect(code).toBe(0);
  expect(stderr).toMatch(/Build.*Packages.*core.*Compile/);
  expect(pathsOf(spans)).toEqual([
    "Build",
    "Build > Packages",
    "Build > Packages > core",
    "Build > Packages > core > Compile",
  ]);
  expect(new Set(spans.map(({ traceId }) => traceId))).toEqual(new Set([TRACE_ID]));
  expect(spans.flatMap(({ name, events }) => events.map(() => name))).toEqual(["Compile"]);
});

test("spans are sent before a program that calls process.exit gets to do so", async () => {
  const { spans, preamble } = await collector();
  await piped(
    script(`${preamble} await main(() => wrap("Build", () => Promise.reject(1))); process.exit();`),
  );
  expect(spans).toMatchObject([{ name: "Build", status: { code: 2 } }]);
});

test.each(["SIGINT", "SIGTERM"])("spans are sent before %s ends the process", async (signal) => {
  const { spans, preamble } = await collector();
  const forever = `() => new Promise(() => { setInterval(() => {}, 1000); console.log("ready"); })`;
  const program = piped(script(`${preamble} await wrap("Build", () => wrap("Watch", ${forever}));`));
  await expect.poll(program.stdout).toContain("ready");
  program.child.kill(signal);
  expect(await program).toMatchObject({ signal });
  expect(pathsOf(spans)).toEqual(["Build", "Build > Watch"]);
  expect(spans[0].attributes).toContainEqual({ key: "tasklight.state", value: { stringValue: "canceled" } });
});

test("a collector that refuses spans is reported once and fails nothing", async () => {
  const { preamble } = await collector({ status: 400 });
  const { stderr, code } = await piped(
    script(`${preamble} for (const title of ["One", "Two", "Three"]) await wrap(title, () => {});`),
  );
  expect(stderr.match(/Could not export spans/g)).toHaveLength(1);
  expect(stderr).toContain("✓ Three");
  expect(code).toBe(0);
});
