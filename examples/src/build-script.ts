// A build script on real tools: it writes a small package, compiles it with tsc, tests it and packs it with npm.
// Pass --fail to plant a type error, and see what stays on screen.
import { mkdir, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { exec } from "@tasklight/adapter-exec";
import { group, main, type Task, wrap } from "tasklight";
import { formatSize } from "./support/files.js";
import { scratchFolder } from "./support/work.js";

const tsc = fileURLToPath(new URL("bin/tsc", import.meta.resolve("typescript/package.json")));

const project = {
  "package.json": JSON.stringify({ name: "slug", version: "1.0.0", type: "module", files: ["dist"] }),
  "tsconfig.json": JSON.stringify({
    compilerOptions: { module: "nodenext", strict: true, declaration: true, rootDir: "src", outDir: "dist" },
  }),
  "src/index.ts": `export function slug(title: ${process.argv.includes("--fail") ? "number" : "string"}): string {
  return title.trim().toLowerCase().replace(/\\W+/g, "-");
}`,
  "slug.test.js": `import assert from "node:assert";
import { test } from "node:test";
import { slug } from "./dist/index.js";
test("joins words", () => assert.equal(slug(" Hello, World "), "hello-world"));`,
};

await main(() =>
  wrap("Build slug", async (t) => {
    const cwd = await scratchFolder(t);
    const jobs = group({ timeout: 120_000 });
    const written = jobs.go("Write sources", () => writeProject(cwd));
    const compiled = jobs.go("Compile", (job) => compile(job, cwd), { after: [written] });
    jobs.go("Test", () => exec("node", ["--test", "slug.test.js"], { cwd }), { after: [compiled] });
    jobs.go("Pack", (job) => pack(job, cwd), { after: [compiled] });
    await jobs.wait();
  }),
);

async function writeProject(folder: string): Promise<void> {
  for (const [name, text] of Object.entries(project)) {
    await mkdir(dirname(join(folder, name)), { recursive: true });
    await writeFile(join(folder, name), text);
  }
}

async function compile(t: Task, cwd: string): Promise<void> {
  t.hint("run it again without --fail");
  await exec(tsc, ["--listEmittedFiles"], { cwd });
}

async function pack(t: Task, cwd: string): Promise<void> {
  const env = { npm_config_cache: join(cwd, ".cache"), npm_config_update_notifier: "false" };
  const { stdout } = await exec("npm", ["pack", "--json"], { cwd, env });
  const [{ filename, size }] = JSON.parse(stdout) as [{ filename: string; size: number }];
  t.succeed(`${filename}, ${formatSize(size)}`);
}
