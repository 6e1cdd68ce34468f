export { NEST_VARIABLE } from "./encode.js";
