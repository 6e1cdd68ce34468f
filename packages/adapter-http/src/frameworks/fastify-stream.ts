import { PassThrough } from "node:stream";
import type { OutputStream, Task } from "tasklight";
import { createLauncher, isAbandoned } from "../handler/launcher.js";
import { type HandlerOptions, type RequestTitle, streamChecks } from "../request/options.js";
import { framingFor, getsNoStream, headersFor } from "../stream/format.js";
import { arrivalOf, type FastifyReplyLike, type FastifyRequestLike } from "./fastify.js";

/** The options of `fastifyStream`. An `ignore` function gets `request.raw`. */
export interface FastifyStreamOptions extends HandlerOptions {
  /** Where the server's own output goes. Default `process.stderr`. */
  stream?: OutputStream | undefined;
}

/** What the function gets unless it names Fastify's own type, as in `request: FastifyRequest<{ Body: Order }>`. */
type UntypedRequest = FastifyRequestLike & Record<"body" | "params" | "query" | "headers", unknown>;

interface Reply extends FastifyReplyLike {
  code(status: number): Reply;
  headers(values: Record<string, string>): Reply;
  send(payload?: unknown): Reply;
}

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
  const launcher = createLauncher(title, fn, options, streamChecks);

  return function tasklight(request, fastifyReply) {
    const reply = fastifyReply as Reply;
    if (isAbandoned(request.raw)) return reply;
    if (getsNoStream(request.raw)) return reply.code(204).send();
    const framing = framingFor(request.raw);
    const body = new PassThrough();
    // A hook may answer in its place, and then nothing reads it.
    reply.raw.once("close", () => body.destroy());
    reply.code(200).headers(headersFor(framing)).send(body);
    launcher.runStreamed(arrivalOf(request, reply), body, framing, (task) => fn(task, request));
    // An async route that resolves with anything else makes Fastify send a second time.
    return reply;
  };
}
