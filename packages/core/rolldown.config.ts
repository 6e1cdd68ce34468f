import { library } from "../../scripts/bundle/library.ts";

const entries = ["log", "themes", "prompt", "report", "testing", "threads", "adapter"];

export default library(
  { index: "src/index.ts", ...Object.fromEntries(entries.map((name) => [name, `src/${name}/index.ts`])) },
  {
    comments: { jsdoc: false },
    // Each file costs the loader time, so what the entry points share is in two. A bundler can drop the second whole.
    codeSplitting: {
      groups: [
        { name: "base", test: /src[\\/]base[\\/]/, priority: 2 },
        { name: "tasks", test: /src[\\/](api|work|output)[\\/]/, priority: 1 },
      ],
    },
  },
);
