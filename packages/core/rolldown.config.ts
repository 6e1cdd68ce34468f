import { library } from "../../scripts/bundle/library.ts";

const entries = ["log", "themes", "prompt", "report", "testing", "adapter"];

export default library(
  { index: "src/index.ts", ...Object.fromEntries(entries.map((name) => [name, `src/${name}/index.ts`])) },
  {
    // Each file costs the loader time, so what the entry points share is in few. A user's bundler drops them whole.
    codeSplitting: {
      groups: [
        { name: "base", test: /src[\\/]base[\\/]/, priority: 2 },
        { name: "tasks", test: /src[\\/](api|work|output)[\\/]/, priority: 1 },
      ],
    },
  },
);
