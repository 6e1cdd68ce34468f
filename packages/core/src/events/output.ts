export type { Output } from "../types/output.js";
