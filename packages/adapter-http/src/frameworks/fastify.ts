import type { IncomingMessage } from "node:http";
import { PassThrough } from "node:stream";
import type { FastifyInstance, FastifyReply } from "fastify";
import type { OutputStream, Task } from "tasklight";
import { runInTask } from "tasklight/adapter";
import { createLauncher, isAbandoned } from "../handler/launcher.js";
import { Exchange } from "../request/exchange.js";
import type { NodeRequest, NodeResponse } from "../request/node.js";
import { type Arrival, createOpener } from "../request/open.js";
import type { HandlerOptions, RequestOptions, RequestTitle } from "../request/options.js";
import { framingFor, getsNoStream } from "../stream/format.js";

declare module "fastify" {
  interface FastifyRequest {
    /** The request's task, from Tasklight's `fastifyPlugin`. */
    task: Task;
  }
}

/** The options of `fastifyPlugin`. `title` and `ignore` functions get `request.raw`. */
export type FastifyPluginOptions = RequestOptions;

// No export may name Fastify's own types, since it may not be installed.

/** The part of Fastify's request that the adapter reads. */
export interface FastifyRequestLike {
  /** Node's own request. */
  raw: NodeRequest;
  /** The route that matched. */
  routeOptions: { url?: string | undefined };
}

/** The part of Fastify's reply that the adapter uses. */
export interface FastifyReplyLike {
  /** Node's own response. */
  raw: NodeResponse;
}

async function register(instance: unknown, options: FastifyPluginOptions): Promise<void> {
  const app = instance as FastifyInstance;
  // Fastify hands a plugin the options of `register` itself, too.
  const { prefix, logLevel, logSerializers, ...own } = options as Record<string, unknown>;
  const open = createOpener(own);

  if (!app.hasRequestDecorator("task")) app.decorateRequest("task", null as never);
  // The hooks have names because @fastify/otel names a span after each.
  app.addHook("onRequest", function tasklight(request, reply, done) {
    request.task = open(arrivalOf(request, reply)).task;
    runInTask(request.task, () => done());
  });
  app.addHook("onError", function tasklight(request, _reply, error, done) {
    Exchange.of(request.raw)?.recordError(error);
    done();
  });
}

/**
 * A Fastify plugin that gives each request a task, as `request.task` and `currentTask()`.
 *
 * @example
 * await app.register(fastifyPlugin, { ignore: ["/health"] });
 * app.get("/users/:id", (request) => wrap("Query", () => findUser(request.params.id)));
 */
export const fastifyPlugin: (app: unknown, options: FastifyPluginOptions) => Promise<void> = Object.assign(
  register,
  {
    // Without this, the hooks would apply only to routes that the plugin itself declares.
    [Symbol.for("skip-override")]: true,
    [Symbol.for("fastify.display-name")]: "tasklight",
    [Symbol.for("plugin-meta")]: { name: "tasklight", fastify: ">=5" },
  },
);

/** The options of `fastifyStream`. An `ignore` function gets `request.raw`. */
export interface FastifyStreamOptions extends HandlerOptions {
  /** Where the server's own output goes. Default `process.stderr`. */
  stream?: OutputStream | undefined;
}

/** What the function gets unless it names Fastify's own type, as in `request: FastifyRequest<{ Body: Order }>`. */
type UntypedRequest = FastifyRequestLike & Record<"body" | "params" | "query" | "headers", unknown>;

/**
 * A Fastify route handler that runs `fn` as a task and streams it to the client, as `handler` does with
 * `stream: true`. It answers through `reply`, so every hook runs and the headers that hooks set are sent.
 *
 * @example
 * app.post("/deploy", fastifyStream("Deploy", (t, request) => deploy(request.body)));
 */
export function fastifyStream<Request extends FastifyRequestLike = UntypedRequest>(
  title: RequestTitle,
  fn: (task: Task, request: Request) => unknown,
  options?: FastifyStreamOptions,
): (request: Request, reply: FastifyReplyLike) => void {
  const launcher = createLauncher(title, fn, options);

  return function tasklight(request, fastifyReply) {
    const reply = fastifyReply as FastifyReply;
    if (isAbandoned(request.raw)) return reply;
    if (getsNoStream(request.raw)) return reply.code(204).send();
    const framing = framingFor(request.raw);
    const body = new PassThrough();
    // A hook may answer in its place, and then nothing reads it.
    reply.raw.once("close", () => body.destroy());
    reply.code(200).headers(framing.headers).send(body);
    launcher.runStreamed(arrivalOf(request, reply), body, framing, (task) => fn(task, request));
    // An async route that resolves with anything else makes Fastify send a second time.
    return reply;
  };
}

function arrivalOf(request: FastifyRequestLike, reply: FastifyReplyLike): Arrival<IncomingMessage> {
  // @fastify/otel hides its server span behind one for each hook, so a tracing plugin could not find it.
  const traced = request as { opentelemetry?(): { context?: unknown } };
  const facts = traced.opentelemetry?.().context ? { hasServerSpan: true } : undefined;
  return { req: request.raw as IncomingMessage, res: reply.raw, route: request.routeOptions.url, facts };
}
