import { readFileSync } from "node:fs";
import { join } from "node:path";
import { packageFolders } from "./consumer.ts";
import { root } from "./processes.ts";

/** Each entry point of each package: what a program imports, the built `file` that declares it, and its `module`. */
export const entryPoints = packageFolders.flatMap((folder) => {
  const home = join(root, "packages", folder);
  const { name, exports = {} } = JSON.parse(readFileSync(join(home, "package.json"), "utf8"));
  return Object.entries(exports)
    .filter(([path]) => path !== "./package.json")
    .map(([path, target]) => ({
      name: name + path.slice(1),
      file: join(home, target.default.types),
      module: join(home, target.default.default),
    }));
});
