export { type FastifyPluginOptions, fastifyPlugin } from "./frameworks/fastify.js";
export { middleware } from "./frameworks/middleware.js";
export { handler, type RequestBody } from "./handler/handler.js";
export type { HandlerOptions, RequestOptions } from "./request/options.js";
export { type Followable, follow } from "./stream/follow.js";
