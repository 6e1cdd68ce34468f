// Builds a small monorepo through nested scripts, as one tree, and ends with where the time went.
// Each package's `npm run build` is a Tasklight program of its own, which in turn runs another.
import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { exec } from "@tasklight/adapter-exec";
import { group, type Job, main, wrap } from "tasklight";
import { timings } from "tasklight/report";
import { scratchFolder } from "./support/work.js";

const buildScript = fileURLToPath(new URL("monorepo/build-package.js", import.meta.url));
const packages = [
  { name: "utils", modules: 10, needs: [] },
  { name: "docs", modules: 6, needs: [] },
  { name: "server", modules: 40, needs: ["utils"] },
  { name: "web", modules: 16, needs: ["utils"] },
];

await main(() =>
  wrap(
    "Build monorepo",
    async (t) => {
      const root = await scratchFolder(t);
      await wrap("Write sources", () =>
        Promise.all(packages.map(({ name, modules }) => writePackage(join(root, name), modules))),
      );

      const jobs = group();
      const built = new Map<string, Job<unknown>>();
      for (const { name, needs } of packages) {
        const build = (): Promise<unknown> =>
          exec("npm", ["run", "--silent", "build"], { cwd: join(root, name) });
        built.set(name, jobs.go(name, build, { after: needs.flatMap((need) => built.get(need) ?? []) }));
      }
      await jobs.wait();
    },
    { plugins: [timings()] },
  ),
);

async function writePackage(folder: string, modules: number): Promise<void> {
  await mkdir(join(folder, "src"), { recursive: true });
  const scripts = { build: `node "${buildScript}"` };
  await writeFile(join(folder, "package.json"), JSON.stringify({ private: true, type: "module", scripts }));
  for (let module = 0; module < modules; module++) {
    const lines = Array.from(
      { length: 400 },
      (_, line) => `export const m${module}v${line} = ${line} ** 2; // squared`,
    );
    await writeFile(join(folder, "src", `module-${module}.js`), lines.join("\n"));
  }
}
