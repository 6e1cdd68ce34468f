/// <reference types="node" preserve="true" />
export { configurePrompts, confirm, input } from "./questions.js";
export type { ConfirmOptions, InputOptions, PromptDefaults, PromptOptions } from "./types.js";
