import { cpSync } from "node:fs";
import { library } from "../../scripts/bundle/library.ts";

const entries = ["log", "themes", "prompt", "report", "testing", "threads", "resume", "adapter"];

const spinnerTypes = {
  name: "spinner-types",
  writeBundle: ({ dir }: { dir?: string | undefined }) =>
    cpSync("node_modules/cli-spinners/index.d.ts", `${dir}/types/types/spinners.d.ts`),
};

export default library(
  { index: "src/index.ts", ...Object.fromEntries(entries.map((name) => [name, `src/${name}/index.ts`])) },
  {
    plugins: [spinnerTypes],
    comments: { jsdoc: false },
    // Each file costs the loader time, so what the entry points share is in two: `base`, and `api` with all that it
    // imports. A bundler can drop the second whole.
    codeSplitting: {
      groups: [
        { name: "base", test: /src[\\/]base[\\/]/, priority: 2 },
        { name: "tasks", test: /src[\\/]api[\\/]/, priority: 1 },
      ],
    },
  },
);
