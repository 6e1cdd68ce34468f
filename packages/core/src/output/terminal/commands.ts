export { defuseCommands } from "./screen.js";
