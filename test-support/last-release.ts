import { execFileSync, spawnSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "rolldown";
import { root } from "./processes.ts";

/** Version 0.1.0. */
export const LAST_RELEASE = "b436b69";

export const hasLastRelease =
  spawnSync("git", ["cat-file", "-e", `${LAST_RELEASE}^{commit}`], { cwd: root }).status === 0;

/** Bundles the last release's core from the repository's history into `folder`, and gives the URL to import. */
export async function buildLastRelease(folder) {
  const archive = execFileSync("git", ["archive", `${LAST_RELEASE}:packages/core`, "src"], {
    cwd: root,
    maxBuffer: 2 ** 26,
  });
  execFileSync("tar", ["-x"], { cwd: folder, input: archive });
  symlinkSync(join(root, "packages/core/node_modules"), join(folder, "node_modules"), "junction");
  const file = join(folder, "last-release.mjs");
  const output = { file, codeSplitting: false };
  await build({ input: join(folder, "src/index.ts"), platform: "node", output, logLevel: "silent" });
  return pathToFileURL(file).href;
}
