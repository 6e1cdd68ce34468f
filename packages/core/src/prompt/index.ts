export { confirm, input } from "./questions.js";
export type { ConfirmOptions, InputOptions, PromptOptions } from "./types.js";
