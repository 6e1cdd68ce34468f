export { exec } from "./exec.js";
export { ExecError } from "./exec-error.js";
export type { ExecEncoding, ExecInput, ExecOptions, ExecResult, ExecStream } from "./types.js";
