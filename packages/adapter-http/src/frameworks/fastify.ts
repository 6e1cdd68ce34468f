// Lets the compiler find the module that is augmented below. It is left out of the published types.
/// <reference types="fastify" />
import type { IncomingMessage } from "node:http";
import type { Task } from "tasklight";
import { runInTask } from "tasklight/adapter";
import { Exchange } from "../request/exchange.js";
import type { NodeRequest, NodeResponse } from "../request/node.js";
import { type Arrival, createOpener } from "../request/open.js";
import type { RequestOptions } from "../request/options.js";

declare module "fastify" {
  interface FastifyRequest {
    /** The request's task, from Tasklight's `fastifyPlugin`. */
    task: Task;
  }
}

/** The options of `fastifyPlugin`. `title` and `ignore` functions get `request.raw`. */
export type FastifyPluginOptions = RequestOptions;

// Fastify's own types must not be named, since it may not be installed.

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

type Request = FastifyRequestLike & { task: Task };
type Hook<Rest extends unknown[]> = (request: Request, reply: FastifyReplyLike, ...rest: Rest) => void;

interface Instance {
  hasRequestDecorator(name: string): boolean;
  decorateRequest(name: string, value: null): void;
  addHook(name: "onRequest", hook: Hook<[done: () => void]>): void;
  addHook(name: "onError", hook: Hook<[error: unknown, done: () => void]>): void;
}

async function register(instance: unknown, options: FastifyPluginOptions): Promise<void> {
  const app = instance as Instance;
  // Fastify hands a plugin the options of `register` itself, too.
  const { prefix, logLevel, logSerializers, ...own } = options as Record<string, unknown>;
  const open = createOpener(own);

  if (!app.hasRequestDecorator("task")) app.decorateRequest("task", null);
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

export function arrivalOf(request: FastifyRequestLike, reply: FastifyReplyLike): Arrival<IncomingMessage> {
  // @fastify/otel hides its server span behind one for each hook, so a tracing plugin could not find it.
  const traced = request as { opentelemetry?(): { context?: unknown } };
  const facts = traced.opentelemetry?.().context ? { hasServerSpan: true } : undefined;
  return { req: request.raw as IncomingMessage, res: reply.raw, route: request.routeOptions.url, facts };
}
