export { middleware } from "./frameworks/express.js";
export {
  type FastifyPluginOptions,
  type FastifyStreamOptions,
  fastifyPlugin,
  fastifyStream,
} from "./frameworks/fastify.js";
export { type Track, tracker } from "./frameworks/tracker.js";
export { handler, type RequestBody } from "./handler/handler.js";
export { recordError } from "./request/exchange.js";
export type { NodeRequest, NodeResponse } from "./request/node.js";
export type { HandlerOptions, RequestOptions, RequestTitle } from "./request/options.js";
export { type Followable, follow } from "./stream/follow.js";
