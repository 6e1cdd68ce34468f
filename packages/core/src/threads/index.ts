export { link } from "./link.js";
export { linked } from "./linked.js";
export type { LinkToken } from "./protocol.js";
