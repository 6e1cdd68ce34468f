import { copyFileSync, readFileSync } from "node:fs";
import type { Plugin, RolldownOptions } from "rolldown";
import { licenceNotices } from "./licences.ts";

/** The build of one published package, run in its folder. All but Node and its peers is bundled. */
export function library(input: Record<string, string>, plugins: Plugin[] = []): RolldownOptions {
  const peers = Object.keys(JSON.parse(readFileSync("package.json", "utf8")).peerDependencies ?? {});
  return {
    input,
    platform: "node",
    external: (id) => peers.some((peer) => id === peer || id.startsWith(`${peer}/`)),
    plugins: [
      ...plugins,
      licenceNotices(),
      { name: "licence", writeBundle: () => copyFileSync("../../LICENSE", "dist/LICENSE") },
    ],
    output: { dir: "dist", cleanDir: true, chunkFileNames: "chunks/[name].js" },
  };
}
