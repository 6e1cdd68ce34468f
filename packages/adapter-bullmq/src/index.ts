export { connect } from "./producer/connect.js";
export type { ConnectOptions, Remote } from "./producer/types.js";
export { type ProcessorOptions, processor } from "./worker/processor.js";
