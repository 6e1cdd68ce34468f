// Lets the compiler find the module that is augmented below. It is left out of the published types.
/// <reference types="fastify" />
import type { IncomingMessage, ServerResponse } from "node:http";
import type { Task } from "tasklight";
import { runInTask } from "tasklight/adapter";
import { Exchange } from "../request/exchange.js";
import { Opener } from "../request/open.js";
import type { RequestOptions } from "../request/options.js";

declare module "fastify" {
  interface FastifyRequest {
    /** The request's task, from Tasklight's `fastifyPlugin`. */
    task: Task;
  }
}

/** `title` and `ignore` functions get `request.raw`. */
export type FastifyPluginOptions = RequestOptions;

// The parts of Fastify that are used here. Its own types must not be named, since it may not be installed.
interface Request {
  raw: IncomingMessage;
  routeOptions: { url: string | undefined };
  task: Task;
}

interface Reply {
  raw: ServerResponse;
}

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
  app.addHook("onRequest", (request, reply, done) => {
    const route = request.routeOptions.url;
    const outer = Exchange.of(request.raw);
    if (outer && route !== undefined && outer.route !== route) outer.setRoute(route);
    request.task = (outer ?? opener.open(request.raw, reply.raw, route)).task;
    runInTask(request.task, () => done());
  });
  app.addHook("onError", (request, _reply, error, done) => {
    const exchange = Exchange.of(request.raw);
    if (exchange) exchange.error = error;
    done();
  });
}

/** `app.register(fastifyPlugin, options)` gives each request a task, as `request.task` and `currentTask()`. */
export const fastifyPlugin: (app: unknown, options: FastifyPluginOptions) => Promise<void> = Object.assign(
  register,
  {
    // Without this, the hooks would apply only to routes that the plugin itself declares.
    [Symbol.for("skip-override")]: true,
    [Symbol.for("fastify.display-name")]: "tasklight",
    [Symbol.for("plugin-meta")]: { name: "tasklight", fastify: ">=5" },
  },
);
