import { mkdirSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { exec } from "@tasklight/adapter-exec";
import { wrap } from "tasklight";
import { scratch } from "../harness/launch.js";
import type { Suite } from "../harness/report.js";

const core = fileURLToPath(new URL("../../../packages/core", import.meta.url));

export const install: Suite = async () => {
  const cwd = join(scratch, "install");
  const tarball = join(scratch, "core.tgz");
  mkdirSync(cwd);
  writeFileSync(join(cwd, "package.json"), "{}");
  await wrap(
    "Install core",
    async () => {
      await exec("pnpm", ["pack", "--out", tarball], { cwd: core });
      await exec("npm", ["install", "--no-audit", tarball], { cwd });
    },
    { mode: "quiet" },
  );
  const { length } = readdirSync(join(cwd, "node_modules")).filter((name) => !name.startsWith("."));
  const measured = `${length}, ${Math.round(statSync(tarball).size / 1000)} kB packed`;
  return [{ workload: "Installing core", target: "one package", measured, isMet: length === 1 }];
};
