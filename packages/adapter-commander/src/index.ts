export { action } from "./action.js";
export { addOutputOptions } from "./output-options.js";
