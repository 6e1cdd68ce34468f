// One trace from a client, through an Express service, into a worker process.
// The spans go to OTEL_EXPORTER_OTLP_ENDPOINT. Without it they go to a receiver in this process, which prints them.
import { once } from "node:events";
import { createServer, type RequestListener, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { context, propagation } from "@opentelemetry/api";
import { OTLPTraceExporter } from "@opentelemetry/exporter-trace-otlp-http";
import { BatchSpanProcessor, NodeTracerProvider } from "@opentelemetry/sdk-trace-node";
import { exec } from "@tasklight/adapter-exec";
import { middleware } from "@tasklight/adapter-http";
import { otel } from "@tasklight/adapter-otel";
import express from "express";
import { configure, formatElapsed, group, main, wrap } from "tasklight";
import { deriveKey } from "./support/work.js";

interface ReceivedSpan {
  name: string;
  traceId: string;
  spanId: string;
  parentSpanId?: string;
  startTimeUnixNano: string;
  endTimeUnixNano: string;
}

const received: ReceivedSpan[] = [];
const endpoint = process.env.OTEL_EXPORTER_OTLP_ENDPOINT || urlOf((await listen(receive)).unref());

const exporter = new OTLPTraceExporter({ url: `${endpoint.replace(/\/$/, "")}/v1/traces` });
new NodeTracerProvider({ spanProcessors: [new BatchSpanProcessor(exporter)] }).register();
configure({ plugins: [otel()] });

await main(() => (process.argv[2] === "--worker" ? worker(process.argv[3] ?? "") : client()));

async function client(): Promise<void> {
  await wrap("Issue keys", async (t) => {
    const server = await listen(service());
    t.defer(() => once(server.close(), "close"));
    await group().map(
      ["ada", "grace"],
      (user) => `Ask for ${user}`,
      async (job, user) => {
        // HTTP client instrumentation adds these headers by itself.
        const headers = {};
        propagation.inject(context.active(), headers);
        const response = await fetch(`${urlOf(server)}/keys/${user}`, { headers, signal: job.signal });
        if (!response.ok) throw new Error(`The service answered ${response.status}`);
        job.succeed(await response.text());
      },
    );
  });
  if (received.length === 0) return;
  console.log(`\n${received.length} spans in trace ${received[0]?.traceId}`);
  printSpans(received.filter((span) => !received.some(({ spanId }) => spanId === span.parentSpanId)));
}

function service(): RequestListener {
  return express()
    .use(middleware())
    .get("/keys/:user", async (req, res) => {
      const args = [fileURLToPath(import.meta.url), "--worker", req.params.user];
      const { stdout } = await exec(process.execPath, args, {
        env: { OTEL_EXPORTER_OTLP_ENDPOINT: endpoint },
      });
      res.send(stdout.trim());
    });
}

async function worker(user: string): Promise<void> {
  console.log(await wrap("Derive key", () => deriveKey(user)));
}

async function receive(...[req, res]: Parameters<RequestListener>): Promise<void> {
  const body = (await json(req)) as { resourceSpans: { scopeSpans: { spans: ReceivedSpan[] }[] }[] };
  for (const { scopeSpans } of body.resourceSpans)
    for (const { spans } of scopeSpans) received.push(...spans);
  res.setHeader("content-type", "application/json").end("{}");
}

function printSpans(spans: ReceivedSpan[], indent = ""): void {
  for (const { name, spanId, startTimeUnixNano, endTimeUnixNano } of spans) {
    const elapsedMs = Number(BigInt(endTimeUnixNano) - BigInt(startTimeUnixNano)) / 1e6;
    console.log(`${indent}${name}  ${formatElapsed(elapsedMs)}`);
    const children = received.filter(({ parentSpanId }) => parentSpanId === spanId);
    printSpans(children, `${indent}  `);
  }
}

async function listen(listener: RequestListener): Promise<Server> {
  const server = createServer(listener).listen(0, "127.0.0.1");
  await once(server, "listening");
  return server;
}

function urlOf(server: Server): string {
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}
