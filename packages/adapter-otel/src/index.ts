export { type OtelOptions, otel } from "./plugin.js";
