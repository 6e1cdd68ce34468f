import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import type { OutputOptions, RolldownOptions } from "rolldown";
import { licenceNotices } from "./licences.ts";
import { standIns } from "./stand-ins.ts";

/**
 * The build of one published package, run in its folder: ES modules in `dist`, and CommonJS in `dist/cjs` for
 * loaders that cannot `require` those, such as Jest's. Only development dependencies are bundled.
 */
export function library(input: Record<string, string>, output: OutputOptions = {}): RolldownOptions[] {
  const { dependencies, peerDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  const installed = Object.keys({ ...dependencies, ...peerDependencies });
  const common: RolldownOptions = {
    input,
    platform: "node",
    // ansi-escapes asks for the version of Windows as it loads, for a code that we do not use.
    treeshake: { manualPureFunctions: ["isOldWindows"] },
    external: (id) => installed.some((name) => id === name || id.startsWith(`${name}/`)),
  };
  const chunks: OutputOptions = {
    chunkFileNames: "chunks/[name].js",
    minifyInternalExports: false,
    ...output,
  };
  const licence = { name: "licence", writeBundle: () => copyFileSync("../../LICENSE", "dist/LICENSE") };
  const commonJs = {
    name: "commonjs-folder",
    writeBundle: () =>
      writeFileSync("dist/cjs/package.json", '{ "type": "commonjs", "sideEffects": false }\n'),
  };
  return [
    {
      ...common,
      plugins: [standIns(), licenceNotices(), licence],
      output: { ...chunks, dir: "dist", cleanDir: true },
    },
    {
      ...common,
      plugins: [standIns(), commonJs],
      output: { ...chunks, dir: "dist/cjs", format: "cjs" },
    },
  ];
}
