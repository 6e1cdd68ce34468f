export { type ConnectOptions, connect, type Remote } from "./producer/connect.js";
export { type ProcessorOptions, processor } from "./worker/processor.js";
