// `size` spans in a row under one parent, made by tasks or by the SDK alone, into an exporter that only counts them.
import { compete, expectCount, titles, trivial } from "../contenders/contender.js";

async function withTasklight(size: number): Promise<void> {
  const [{ configure, wrap }, { otel }] = await Promise.all([
    import("tasklight"),
    import("@tasklight/adapter-otel"),
  ]);
  configure({ mode: "quiet", plugins: [otel()] });
  await wrap("All", async () => {
    for (const title of titles(size)) await wrap(title, trivial);
  });
}

async function withSdk(size: number): Promise<void> {
  const tracer = (await import("@opentelemetry/api")).trace.getTracer("bench");
  const traced = (name: string, fn: () => Promise<void>): Promise<void> =>
    tracer.startActiveSpan(name, { attributes: { "tasklight.kind": "task" } }, async (span) => {
      await fn();
      span.setAttributes({
        "tasklight.state": "succeeded",
        "tasklight.attempts": 1,
        "tasklight.warnings": 0,
      });
      span.end();
    });
  await traced("All", async () => {
    for (const title of titles(size)) await traced(title, trivial);
  });
}

await compete({
  async jobs(size) {
    const { BatchSpanProcessor, NodeTracerProvider } = await import("@opentelemetry/sdk-trace-node");
    let exported = 0;
    const processor = new BatchSpanProcessor({
      export(spans, done) {
        exported += spans.length;
        done({ code: 0 });
      },
      shutdown: trivial,
    });
    new NodeTracerProvider({ spanProcessors: [processor] }).register();
    await (process.argv[4] === "sdk" ? withSdk(size) : withTasklight(size));
    await processor.forceFlush();
    expectCount(exported, size + 1);
  },
});
