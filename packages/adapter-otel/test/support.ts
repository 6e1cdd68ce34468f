import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { context, propagation, trace } from "@opentelemetry/api";
import { InMemorySpanExporter, NodeTracerProvider, SimpleSpanProcessor } from "@opentelemetry/sdk-trace-node";
import { otel } from "@tasklight/adapter-otel";
import { configure } from "tasklight";
import { onTestFinished } from "vitest";

export const TRACE_ID = "4bf92f3577b34da6a3ce929d0e0e4736";
export const PARENT_ID = "00f067aa0ba902b7";
export const TRACEPARENT = `00-${TRACE_ID}-${PARENT_ID}-01`;

/** Registers the real SDK and the plugin for one test. */
export function tracing({ plugin = {}, sdk = {} } = {}) {
  const exporter = new InMemorySpanExporter();
  const provider = new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)], ...sdk });
  provider.register();
  configure({ mode: "quiet", plugins: [otel(plugin)] });
  onTestFinished(() => {
    configure({ mode: undefined, plugins: undefined });
    for (const api of [trace, context, propagation]) api.disable();
  });
  const spans = () => exporter.getFinishedSpans();
  return {
    provider,
    tracer: provider.getTracer("app"),
    spans,
    span: (name) => spans().find((span) => span.name === name),
    paths: () =>
      pathsOf(
        spans().map((span) => ({
          name: span.name,
          spanId: span.spanContext().spanId,
          parentSpanId: span.parentSpanContext?.spanId,
        })),
      ),
  };
}

/** Each span as "Grandparent > Parent > Name", sorted. */
export function pathsOf(spans) {
  const pathOf = (span) => {
    const parent = spans.find(({ spanId }) => spanId === span.parentSpanId);
    return parent ? `${pathOf(parent)} > ${span.name}` : span.name;
  };
  return spans.map(pathOf).sort();
}

/** Listens on loopback until the test ends, and returns the URL. */
export async function listen(listener) {
  const server = createServer(listener).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => {
    server.close().closeAllConnections();
  });
  return `http://127.0.0.1:${server.address().port}`;
}

/** An OTLP/HTTP receiver. `preamble` is the source that makes a program export to it, in batches an hour apart. */
export async function collector({ status = 200 } = {}) {
  const spans = [];
  const url = await listen(async (request, response) => {
    const { resourceSpans } = JSON.parse(await text(request));
    spans.push(...resourceSpans.flatMap(({ scopeSpans }) => scopeSpans.flatMap((scope) => scope.spans)));
    response.writeHead(status, { "content-type": "application/json" }).end("{}");
  });
  const preamble = `
    import { OTLPTraceExporter } from "@opentelemetry/exporter-trace-otlp-http";
    import { BatchSpanProcessor, NodeTracerProvider } from "@opentelemetry/sdk-trace-node";
    import { exec } from "@tasklight/adapter-exec";
    import { otel } from "@tasklight/adapter-otel";
    import { configure, group, main, wrap } from "tasklight";
    const exporter = new OTLPTraceExporter({ url: "${url}/v1/traces" });
    const spanProcessors = [new BatchSpanProcessor(exporter, { scheduledDelayMillis: 3_600_000 })];
    new NodeTracerProvider({ spanProcessors }).register();
    configure({ plugins: [otel()] });
  `;
  return { spans, preamble };
}
