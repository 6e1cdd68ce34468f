// Lets the compiler find the module that is augmented below. It is left out of the published types.
/// <reference types="fastify" />
import type { Task } from "tasklight";
import { runInTask } from "tasklight/adapter";
import { Exchange } from "../request/exchange.js";
import { Opener } from "../request/open.js";
import type { RequestOptions } from "../request/options.js";
import { arrivalOf, type FastifyRequestLike, type FastifyReplyLike as Reply } from "./fastify-request.js";

declare module "fastify" {
  interface FastifyRequest {
    /** The request's task, from Tasklight's `fastifyPlugin`. */
    task: Task;
  }
}

/** The options of `fastifyPlugin`. `title` and `ignore` functions get `request.raw`. */
export type FastifyPluginOptions = RequestOptions;

type Request = FastifyRequestLike & { task: Task };

interface Instance {
  hasRequestDecorator(name: string): boolean;
  decorateRequest(name: string, value: null): void;
  addHook(name: "onRequest", hook: (request: Request, reply: Reply, done: () => void) => void): void;
  addHook(
    name: "onError",
    hook: (request: Request, reply: Reply, error: unknown, done: () => void) => void,
  ): void;
}

async function register(instance: unknown, options: FastifyPluginOptions): Promise<void> {
  const app = instance as Instance;
  // Fastify hands a plugin the options of `register` itself, too.
  const { prefix, logLevel, logSerializers, ...own } = options as Record<string, unknown>;
  const opener = new Opener(own);

  if (!app.hasRequestDecorator("task")) app.decorateRequest("task", null);
  // The hooks have names because @fastify/otel names a span after each.
  app.addHook("onRequest", function tasklight(request, reply, done) {
    request.task = opener.open(arrivalOf(request, reply)).task;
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
