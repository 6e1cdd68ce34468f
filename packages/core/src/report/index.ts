export { eventFile } from "./event-file.js";
export { htmlReport } from "./html/html-report.js";
export type { Recording } from "./recording/text.js";
export { replay } from "./replay.js";
export { stepSummary } from "./step-summary.js";
export { type TimingsOptions, timings } from "./timings.js";
export { traceFile } from "./trace-file.js";
