import { copyFileSync } from "node:fs";
import { resolve } from "node:path";
import type { RolldownOptions } from "rolldown";
import { licenceNotices } from "../../scripts/bundle/licences.ts";

// The adapters have other names in the install from the git URL, where commander is optional too. So all but core
// is bundled. Taking the adapters' source lets the notices cover what they bundle in turn.
const adapters = ["adapter-commander", "adapter-exec"];

export default {
  input: { tasklight: "src/tasklight.ts", relay: "src/output/relay.ts" },
  platform: "node",
  // The adapter loads iconv-lite only for an `encoding`, and the program gives none.
  external: [/^tasklight(\/|$)/, "iconv-lite"],
  resolve: {
    alias: Object.fromEntries(
      adapters.map((name) => [`@tasklight/${name}`, resolve(`../${name}/src/index.ts`)]),
    ),
  },
  plugins: [
    licenceNotices(),
    { name: "licence", writeBundle: () => copyFileSync("../../LICENSE", "dist/LICENSE") },
  ],
  output: { dir: "dist", cleanDir: true, comments: { jsdoc: false }, chunkFileNames: "chunks/[name].js" },
} satisfies RolldownOptions;
