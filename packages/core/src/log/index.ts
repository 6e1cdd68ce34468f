/// <reference types="node" preserve="true" />
export type { Color } from "../types/theme.js";
export { batch } from "./batch.js";
export { type ErrorOptions, formatError, formatTable, type TableOptions } from "./format.js";
export { createLogger, log } from "./logger.js";
export { parseLevel } from "./settings.js";
export { type StageWriter, stageWriter } from "./stage-writer.js";
export { style, symbols } from "./style.js";
export type * from "./types.js";
