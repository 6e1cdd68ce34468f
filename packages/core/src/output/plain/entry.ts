export type { Dialect, LineStyle, PlainTask as Entry } from "./task.js";
