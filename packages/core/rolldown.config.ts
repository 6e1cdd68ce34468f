import { library } from "../../scripts/bundle/library.ts";

const entries = ["log", "themes", "prompt", "report", "testing", "adapter"];

export default library({
  index: "src/index.ts",
  ...Object.fromEntries(entries.map((name) => [name, `src/${name}/index.ts`])),
});
