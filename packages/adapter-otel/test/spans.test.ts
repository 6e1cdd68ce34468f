import { SpanStatusCode, trace } from "@opentelemetry/api";
import {
  AlwaysOffSampler,
  InMemorySpanExporter,
  NodeTracerProvider,
  SimpleSpanProcessor,
} from "@opentelemetry/sdk-trace-node";
import { otel } from "@tasklight/adapter-otel";
import { createRunner, group, limit, secret, service, start, wrap } from "tasklight";
import { pluginEnv } from "tasklight/adapter";
import { recorder } from "tasklight/testing";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { gate, untilAborted } from "../../../test-support/sink.ts";
import manifest from "../package.json" with { type: "json" };
import { TRACEPARENT, tracing } from "./support.ts";

const nothing = () => {};
const throwing = (error) => () => {
  throw error;
};

describe("the tree", () => {
  test("tasks and the user's spans nest in each other, in clean-ups too", async () => {
    const { tracer, paths } = tracing();
    const inSpan = (name, fn) => tracer.startActiveSpan(name, (span) => fn().finally(() => span.end()));
    await inSpan("cli", () =>
      wrap("Deploy", async (t) => {
        t.defer(() => tracer.startSpan("unlock").end());
        await inSpan("query", () => wrap("Migrate", nothing));
        start("Notify").succeed();
      }),
    );
    expect(paths()).toEqual([
      "cli",
      "cli > Deploy",
      "cli > Deploy > Notify",
      "cli > Deploy > query",
      "cli > Deploy > query > Migrate",
      "cli > Deploy > unlock",
    ]);
  });

  test("a queued job's parent is its group, not the job that freed the slot", async () => {
    const { tracer, paths, span } = tracing();
    await wrap("Build", async () => {
      const jobs = group({ title: "Packages", concurrency: 1 });
      jobs.go("a", async () => void jobs.go("c", nothing));
      jobs.go("b", () => tracer.startSpan("tsc").end());
      await jobs.wait();
      await group({ concurrency: 1 }).map(["x", "y"], String, async () => {});
    });
    expect(paths()).toEqual([
      "Build",
      "Build > Packages",
      "Build > Packages > a",
      "Build > Packages > b",
      "Build > Packages > b > tsc",
      "Build > Packages > c",
      "Build > x",
      "Build > y",
    ]);
    expect(span("Packages").attributes["tasklight.kind"]).toBe("group");
    expect(span("b").attributes["tasklight.queued_ms"]).toBeTypeOf("number");
  });

  test("jobs of a top-level untitled group share the caller's span, even one that a job added", async () => {
    const { tracer, paths } = tracing();
    await tracer.startActiveSpan("cli", async (span) => {
      const jobs = group({ concurrency: 1 });
      jobs.go("a", async () => void jobs.go("c", nothing));
      jobs.go("b", nothing);
      await jobs.wait();
      span.end();
    });
    expect(paths()).toEqual(["cli", "cli > a", "cli > b", "cli > c"]);
  });

  test("an explicit parent beats the active span", async () => {
    const { paths } = tracing();
    const parent = start("Parent");
    await wrap("Other", () => wrap(parent, "Child", nothing));
    parent.succeed();
    expect(paths()).toEqual(["Other", "Parent", "Parent > Child"]);
  });

  test("a detached task begins a trace that links back", async () => {
    const { span } = tracing();
    await wrap("Watch", () => wrap("Rebuild", nothing, { detached: true }));
    expect(span("Rebuild").spanContext().traceId).not.toBe(span("Watch").spanContext().traceId);
    expect(span("Rebuild").links).toEqual([{ context: span("Watch").spanContext() }]);
  });

  test("a plugin given to a child task traces that subtree", async () => {
    const { paths } = tracing();
    const untraced = createRunner({ mode: "quiet" });
    await untraced.wrap("Outer", () =>
      untraced.wrap("Inner", () => wrap("Leaf", nothing), { plugins: [otel()] }),
    );
    expect(paths()).toEqual(["Inner", "Inner > Leaf"]);
  });
});

describe("outcomes", () => {
  class PaymentError extends Error {}
  const refused = (address) =>
    Object.assign(new Error(`connect ECONNREFUSED ${address}`), { code: "ECONNREFUSED" });
  const allRefused = Object.assign(new AggregateError([refused("::1"), refused("127.0.0.1")]), {
    code: "ECONNREFUSED",
  });

  test.each([
    [new PaymentError("declined"), "PaymentError", "PaymentError", "declined", /declined/],
    [
      allRefused,
      "ECONNREFUSED",
      "AggregateError",
      "connect ECONNREFUSED ::1; connect ECONNREFUSED 127.0.0.1",
      /Caused by: .*::1/,
    ],
    [
      new TypeError("fetch failed", { cause: allRefused }),
      "TypeError",
      "TypeError",
      "fetch failed",
      /Caused by: .*127\.0\.0\.1/,
    ],
  ])("an error's type, class and members are kept: %s", async (error, type, className, message, stack) => {
    const { span } = tracing();
    await wrap("Pay", () => Promise.reject(error)).catch(() => {});
    expect(span("Pay")).toMatchObject({ attributes: { "error.type": type }, status: { message } });
    expect(span("Pay").events[0].attributes).toEqual({
      "exception.type": className,
      "exception.message": message,
      "exception.stacktrace": expect.stringMatching(stack),
    });
  });

  test("success leaves the status unset, and the last title and fields are kept", async () => {
    const { spans } = tracing();
    await wrap("Upload", (t) => {
      t.title = "\x1b[1mUpload\x1b[0m assets";
      t.fields({ files: 3, region: "eu", cached: false, none: null, draft: true });
      t.fields({ draft: undefined });
      t.warn("slow link");
      t.succeed("3 MB");
    });
    expect(spans()).toMatchObject([{ name: "Upload assets", status: { code: SpanStatusCode.UNSET } }]);
    expect(spans()[0].attributes).toEqual({
      "tasklight.kind": "task",
      "tasklight.state": "warned",
      "tasklight.attempts": 1,
      "tasklight.warnings": 1,
      "tasklight.message": "3 MB",
      "tasklight.field.files": 3,
      "tasklight.field.region": "eu",
      "tasklight.field.cached": false,
    });
  });

  test.each([
    [new TypeError("bad input", { cause: new Error("root") }), "TypeError", "bad input"],
    [Object.assign(new Error("no file"), { code: "ENOENT" }), "ENOENT", "no file"],
    ["a string", "Error", "a string"],
    [null, "Error", "null"],
  ])("a failure sets ERROR, error.type and one exception (%#)", async (error, type, message) => {
    const { span } = tracing();
    await expect(wrap("Work", throwing(error), { retry: 2 })).rejects.toBe(error);
    const { status, attributes, events } = span("Work");
    expect(status).toEqual({ code: SpanStatusCode.ERROR, message });
    expect(attributes).toMatchObject({ "error.type": type, "tasklight.attempts": 3 });
    expect(events.map(({ name }) => name)).toEqual(["retry", "retry", "exception"]);
    expect(events[2].attributes["exception.message"]).toBe(message);
    if (error?.cause)
      expect(events[2].attributes["exception.stacktrace"]).toContain("Caused by: Error: root");
  });

  test("a retried attempt is not an error, and each attempt runs in the span", async () => {
    const { span, paths, tracer } = tracing();
    let attempts = 0;
    const flaky = () => {
      tracer.startSpan("request").end();
      if (++attempts === 1) throw new RangeError("busy");
    };
    await wrap("Fetch", flaky, { retry: { times: 1, delay: 1 } });
    expect(span("Fetch").status.code).toBe(SpanStatusCode.UNSET);
    expect(span("Fetch").events).toMatchObject([
      { name: "retry", attributes: { attempt: 2, delay_ms: 1, "error.type": "RangeError", message: "busy" } },
    ]);
    expect(paths()).toEqual(["Fetch", "Fetch > request", "Fetch > request"]);
  });

  test("a cancel or a skip is not an error, and a time-out is", async () => {
    const { spans } = tracing();
    const jobs = group({ title: "All", failFast: true });
    const slow = jobs.go("slow", (t) => untilAborted(t.signal), { timeout: 1 });
    jobs.go("sibling", (t) => untilAborted(t.signal));
    jobs.go("skipped", nothing, { skip: "cached" });
    jobs.go("waiting", nothing, { after: [slow] });
    await jobs.wait().catch(nothing);
    const seen = spans().map(({ name, attributes, status, events }) => [
      name,
      [attributes["tasklight.state"], attributes["error.type"], status.code, events.length],
    ]);
    expect(Object.fromEntries(seen)).toEqual({
      All: ["failed", "GroupError", SpanStatusCode.ERROR, 1],
      slow: ["failed", "TimeoutError", SpanStatusCode.ERROR, 1],
      sibling: ["canceled", undefined, SpanStatusCode.UNSET, 0],
      skipped: ["skipped", undefined, SpanStatusCode.UNSET, 0],
      waiting: [expect.stringMatching(/skipped|canceled/), undefined, SpanStatusCode.UNSET, 0],
    });
  });
});

describe("events", () => {
  test("logs, warnings and stages keep their order", async () => {
    const { span } = tracing();
    await wrap("Build", (t) => {
      t.stage("Compile", 1, 2);
      t.log("\x1b[32mok\x1b[0m");
      t.progress(0.5);
      t.warn("deprecated");
      t.log("😀".repeat(5000));
    });
    expect(span("Build").events.map(({ name, attributes }) => [name, attributes])).toEqual([
      ["stage", { name: "Compile", current: 1, total: 2 }],
      ["log", { message: "ok" }],
      ["warning", { message: "deprecated", warning: true }],
      ["log", { message: `${"😀".repeat(2047)}…` }],
    ]);
  });

  test.each([128, 8, 1000])("log lines crowd out nothing when a span keeps %i events", async (limit) => {
    const { span } = tracing({ sdk: limit === 128 ? {} : { spanLimits: { eventCountLimit: limit } } });
    await wrap("Build", (t) => {
      trace.getActiveSpan().addEvent("mine");
      t.stage("Compile");
      t.warn("deprecated");
      for (let line = 1; line <= 10_000; line++) t.log(`line ${line}`);
      throw new Error("broken");
    }).catch(nothing);
    const { events, attributes, droppedEventsCount } = span("Build");
    const logs = Array(limit - 4).fill("log");
    expect(events.map(({ name }) => name)).toEqual(["mine", "stage", "warning", ...logs, "exception"]);
    expect(events.at(-2).attributes.message).toBe("line 10000");
    expect(attributes["tasklight.dropped_events"]).toBe(10_000 - logs.length);
    expect(droppedEventsCount).toBe(0);
  });

  test("a flood of warnings or fields leaves the stages, the count and the error", async () => {
    const { span } = tracing();
    await wrap("Lint", (t) => {
      t.stage("Parse");
      for (let index = 0; index < 500; index++) {
        t.warn("unused");
        t.fields({ [`file${index}`]: 1 });
      }
      throw new Error("too many");
    }).catch(nothing);
    const { events, attributes } = span("Lint");
    expect([events[0].name, events.at(-1).name, events.length]).toEqual(["stage", "exception", 128]);
    expect(attributes).toMatchObject({ "tasklight.warnings": 500, "error.type": "Error" });
  });
});

describe("set-up", () => {
  test("the tracer has the package's version", async () => {
    const { span } = tracing();
    await wrap("Build", () => {});
    expect(span("Build").instrumentationScope).toMatchObject({
      name: "tasklight",
      version: manifest.version,
    });
  });

  test("hooks and other plugins work beside it", async () => {
    const { span } = tracing();
    const seen = [];
    await wrap("Work", (t) => t.log("hello"), {
      plugins: [{ handle: ({ type }) => void seen.push(type) }],
      onLog: (message) => seen.push(message),
    });
    expect(seen).toEqual(["start", "log", "hello", "finish"]);
    expect(span("Work").events).toHaveLength(1);
  });

  test("with no SDK it does nothing", async () => {
    vi.stubEnv("TRACEPARENT", TRACEPARENT);
    const stderr = vi.spyOn(process.stderr, "write");
    const body = (t) => {
      t.log("hello");
      return { env: pluginEnv(t), span: trace.getActiveSpan() };
    };
    expect(await wrap("Work", body, { mode: "quiet", plugins: [otel()] })).toEqual({ env: {} });
    expect(stderr).not.toHaveBeenCalled();
  });

  test("a given tracer builds the tree with nothing registered", async () => {
    const exporter = new InMemorySpanExporter();
    const provider = new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] });
    const plugins = [otel({ tracer: provider.getTracer("mine"), flush: () => provider.forceFlush() })];
    await wrap("Parent", () => wrap("Child", nothing), { mode: "quiet", plugins });
    const [child, parent] = exporter.getFinishedSpans();
    expect(child.parentSpanContext).toEqual(parent.spanContext());
    expect(child.instrumentationScope.name).toBe("mine");
  });

  test("an unsampled trace records nothing, and tells child processes so", async () => {
    const { spans } = tracing({ sdk: { sampler: new AlwaysOffSampler() } });
    expect((await wrap("Work", pluginEnv)).TRACEPARENT).toMatch(/-00$/);
    expect(spans()).toEqual([]);
  });

  test.each([
    [{ tracer: "app" }, "Invalid tracer: expected a Tracer, got 'app'"],
    [{ flush: 5000 }, "Invalid flush: expected a function, true or false, got 5000"],
    [{ traser: {} }, /"traser"/],
  ])("%j is refused", (options, message) => {
    expect(() => otel(options)).toThrow(TypeError);
    expect(() => otel(options)).toThrow(message);
  });
});

describe("flush", () => {
  test("is awaited once, after a top-level task's span has ended", async () => {
    const flushed = gate();
    const seen = [];
    const flush = () => {
      seen.push(paths());
      return flushed;
    };
    const { paths } = tracing({ plugin: { flush } });
    const done = wrap("Parent", () => wrap("Child", nothing)).then(() => seen.push("settled"));
    await expect.poll(() => seen).toEqual([["Parent", "Parent > Child"]]);
    flushed.open();
    await done;
    expect(seen).toHaveLength(2);
  });

  test.each([
    [{}, 2],
    [{ flush: false }, 0],
  ])("with %j, the global provider is flushed %i times for a task and a group", async (plugin, times) => {
    const forceFlush = vi.spyOn(tracing({ plugin }).provider, "forceFlush");
    await wrap("Work", nothing);
    await group().map([1, 2, 3], String, async () => {});
    expect(forceFlush).toHaveBeenCalledTimes(times);
  });

  test("one that never ends holds up only the first task, and not for ever", async () => {
    const stderr = vi.spyOn(process.stderr, "write").mockReturnValue(true);
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
    onTestFinished(() => void vi.useRealTimers());
    const flush = vi.fn(gate);
    tracing({ plugin: { flush } });
    const first = wrap("First", nothing);
    await vi.advanceTimersByTimeAsync(10_000);
    await first;
    await wrap("Second", nothing);
    expect(flush).toHaveBeenCalledTimes(2);
    expect(stderr.mock.calls.join().match(/gave up/g)).toHaveLength(1);
  });

  test("after a failure, tasks do not wait for it until it works again", async () => {
    const stderr = vi.spyOn(process.stderr, "write").mockReturnValue(true);
    const [recovery, last] = [gate(), gate()];
    const flush = vi.fn().mockRejectedValueOnce([new Error("refused")]);
    flush.mockReturnValueOnce(recovery).mockReturnValueOnce(last);
    tracing({ plugin: { flush } });
    await wrap("First", nothing);
    expect(stderr.mock.calls.join()).toContain("Could not export spans: refused");
    await wrap("Second", nothing);
    recovery.open();
    await recovery;

    const order = [];
    const third = wrap("Third", nothing).then(() => order.push("Third"));
    await expect.poll(() => flush.mock.calls.length).toBe(3);
    order.push("flushed");
    last.open();
    await third;
    expect(order).toEqual(["flushed", "Third"]);
  });
});

test("a secret that is registered while a span is open is masked in all that the span held", async () => {
  const { spans } = tracing();
  const [token, pin] = ["late-span-token", 48151623];
  let attempts = 0;
  const body = (t) => {
    if (++attempts === 1) throw Object.assign(new Error(token), { code: token });
    t.log(`${".".repeat(4090)}${token}`);
    t.warn(token);
    t.stage(token);
    t.fields({ [token]: token, pin, port: 80 });
    secret(token);
    secret(String(pin));
  };
  await wrap(`Log in ${token}`, body, { retry: { times: 1, delay: 0 } });
  const [{ name, attributes, events }] = spans();
  expect(JSON.stringify([name, attributes, events])).not.toMatch(/late-|48151623/);
  expect(events.map((event) => event.name)).toEqual(["retry", "log", "warning", "stage"]);
  expect(attributes).toMatchObject({ "tasklight.field.***": "***", "tasklight.field.port": 80 });
});

test("a span names the limit that held it back, before its start and before a retry", async () => {
  const { span } = tracing();
  const lock = limit({ name: "the database", concurrency: 1 });
  let attempts = 0;
  const flaky = async () => {
    if (++attempts === 1) throw new Error("busy");
  };
  // The second task keeps the lock until the first one's retry waits for it.
  const seen = recorder();
  const waits = () => seen.events.filter((event) => event.waitingFor).length;
  await Promise.all([
    wrap("First", flaky, { limit: lock, retry: { times: 1, delay: 0 }, renderer: seen }),
    wrap("Second", () => vi.waitUntil(waits), { limit: lock }),
  ]);
  expect(span("Second").attributes["tasklight.waited_for"]).toBe("the database");
  expect(span("First").events).toMatchObject([
    { name: "retry" },
    { name: "wait", attributes: { limit: "the database" } },
  ]);
});

test("a service's span says when it became ready", async () => {
  const { span } = tracing();
  const serve = (t) => t.log("listening on 80") ?? untilAborted(t.signal);
  await wrap("Test", () => service("API", serve, { ready: /listening/ }));
  expect(span("API").attributes["tasklight.service"]).toBe(true);
  expect(span("API").events.at(-1)).toMatchObject({
    name: "ready",
    attributes: { message: "listening on 80" },
  });
});
