import { mkdirSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { exec } from "@tasklight/adapter-exec";
import { wrap } from "tasklight";
import { scratch } from "../harness/launch.js";
import type { Suite } from "../harness/report.js";

const root = fileURLToPath(new URL("../../..", import.meta.url));

export const install: Suite = async () => {
  const cwd = join(scratch, "install");
  const tarball = join(scratch, "tasklight.tgz");
  mkdirSync(cwd);
  writeFileSync(join(cwd, "package.json"), "{}");
  await wrap(
    "Install",
    async () => {
      await exec("pnpm", ["pack", "--config.ignore-scripts=true", "--out", tarball], { cwd: root });
      await exec("npm", ["install", "--no-audit", tarball], { cwd });
    },
    { mode: "quiet" },
  );
  const { length } = readdirSync(join(cwd, "node_modules")).filter((name) => !name.startsWith("."));
  const kB = Math.round(statSync(tarball).size / 1000);
  const measured = `${kB} kB, ${length} packages`;
  return [{ workload: "Installing tasklight", target: "under 1,000 kB packed", measured, isMet: kB < 1000 }];
};
