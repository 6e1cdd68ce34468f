import { compileHints } from "../../scripts/bundle/compile-hints.ts";
import { lazyModules } from "../../scripts/bundle/lazy-modules.ts";
import { library } from "../../scripts/bundle/library.ts";
import { plainFields } from "../../scripts/bundle/plain-fields.ts";
import { privateExports } from "../../scripts/bundle/private-exports.ts";
import { quickStart } from "../../scripts/bundle/quick-start.ts";

const entries = ["log", "themes", "prompt", "report", "testing", "adapter"];
const config = library(
  { index: "src/index.ts", ...Object.fromEntries(entries.map((name) => [name, `src/${name}/index.ts`])) },
  [
    quickStart(),
    plainFields(),
    privateExports("index.js", "configure"),
    lazyModules("index.js"),
    compileHints("index.js"),
  ],
);

export default {
  ...config,
  // Each file costs the loader time, so all that `tasklight` needs is in its own.
  preserveEntrySignatures: "allow-extension",
  output: {
    ...config.output,
    comments: false,
    // Lines and names stay, since Node prints the line that threw and users read stack traces.
    minify: { compress: false, mangle: { toplevel: false }, codegen: { removeWhitespace: false } },
    topLevelVar: true,
    codeSplitting: { groups: [{ name: "core", test: /src[\\/]index\.ts$/ }] },
  },
};
