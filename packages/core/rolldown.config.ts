import { library } from "../../scripts/bundle/library.ts";
import { plainFields } from "../../scripts/bundle/plain-fields.ts";
import { quickStart } from "../../scripts/bundle/quick-start.ts";

const entries = ["log", "themes", "prompt", "report", "testing", "adapter"];
const config = library(
  { index: "src/index.ts", ...Object.fromEntries(entries.map((name) => [name, `src/${name}/index.ts`])) },
  [quickStart(), plainFields()],
);

export default {
  ...config,
  output: {
    ...config.output,
    comments: false,
    // Lines and names stay, since Node prints the line that threw and users read stack traces.
    minify: { compress: false, mangle: { toplevel: false }, codegen: { removeWhitespace: false } },
    // Each file costs the loader time, so all that `tasklight` needs is one chunk.
    codeSplitting: {
      groups: [{ name: "core", test: /src[\\/]api\.ts$|src[\\/]group[\\/]/ }],
    },
  },
};
