export type { Recording } from "./recording.js";
export { replay } from "./replay.js";
export { stepSummary } from "./step-summary.js";
export { type TimingsOptions, timings } from "./timings.js";
export { traceFile } from "./trace-file.js";
