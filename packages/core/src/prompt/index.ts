/// <reference types="node" preserve="true" />
export { confirm, input } from "./questions.js";
export type { ConfirmOptions, InputOptions, PromptOptions } from "./types.js";
