import { chmodSync, cpSync, existsSync, mkdirSync, readFileSync, realpathSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { packageFolders } from "../consumer.ts";
import { root } from "../processes.ts";

const manifestOf = (folder) => JSON.parse(readFileSync(join(root, folder, "package.json"), "utf8"));

/** Where the checkout has the libraries that snippets import. The first to have one lends it. */
const LENDERS = ["examples", "packages/core", "packages/adapter-exec", "bench", "."];

function link(target, path) {
  mkdirSync(dirname(path), { recursive: true });
  symlinkSync(target, path);
}

/** Lays out in `folder` what installing `tasklight` does, but with no packing and no network. */
export function installByCopy(folder) {
  const modules = join(folder, "node_modules");
  for (const path of ["package.json", ...packageFolders.map((name) => `packages/${name}/dist`)])
    cpSync(join(root, path), join(modules, "tasklight", path), { recursive: true });

  const program = join(modules, "tasklight", manifestOf(".").bin.tasklight);
  chmodSync(program, 0o755);
  link(program, join(modules, ".bin/tasklight"));

  for (const lender of LENDERS) {
    const { dependencies, devDependencies } = manifestOf(lender);
    for (const [name, version] of Object.entries({ ...dependencies, ...devDependencies })) {
      if (version.startsWith("workspace:") || existsSync(join(modules, name))) continue;
      link(realpathSync(join(root, lender, "node_modules", name)), join(modules, name));
    }
  }
}
