import { mkdirSync, writeFileSync } from "node:fs";
import spinners from "cli-spinners";
import { library } from "../../scripts/bundle/library.ts";

const entries = ["log", "themes", "prompt", "report", "testing", "threads", "resume", "adapter"];

/** The names come from the table, since the type that cli-spinners declares lacks some of them. */
const spinnerTypes = {
  name: "spinner-types",
  writeBundle({ dir }: { dir?: string | undefined }): void {
    const names = Object.keys(spinners).map((name) => JSON.stringify(name));
    mkdirSync(`${dir}/types/types`, { recursive: true });
    writeFileSync(
      `${dir}/types/types/spinners.d.ts`,
      `/** A spinner of the \`cli-spinners\` collection. */\nexport type SpinnerName = ${names.join(" | ")};\n`,
    );
  },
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
