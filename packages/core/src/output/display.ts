export { displayOf } from "./terminal/terminal.js";
