// All that the page takes from core's source. turbo.json lists the same files.
export { splitStyles, stripStyles } from "../../packages/core/src/base/text/escapes.js";
export { formatCount, formatElapsed } from "../../packages/core/src/base/text/units.js";
export type * from "../../packages/core/src/report/html/data.js";
