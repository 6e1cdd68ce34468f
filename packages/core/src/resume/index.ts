export { type ResumableOptions, resumable } from "./resumable.js";
