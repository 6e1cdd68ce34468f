// All that the page takes from core's source. turbo.json lists the same files.
export { splitStyles, stripStyles } from "../../core/src/base/text/escapes.js";
export { counted, formatCount, formatElapsed } from "../../core/src/base/text/units.js";
export type * from "../../core/src/report/html/data.js";
export * from "../../core/src/report/results.js";
