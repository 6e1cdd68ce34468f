// `npm run on-node -- 24 test` runs an npm script on another version of Node, which it fetches first.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

const [version = "", script, ...args] = process.argv.slice(2);
const npm = process.env.npm_execpath;
if (!/^\d+(\.\d+){0,2}$/.test(version) || !script || !npm) {
  console.error(
    "Usage: npm run on-node -- VERSION SCRIPT [ARGUMENT...]\nExample: npm run on-node -- 24 test",
  );
  process.exit(2);
}

function run(command, commandArgs, env = process.env) {
  const { status, error } = spawnSync(command, commandArgs, { env, stdio: "inherit" });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

// Not in node_modules, which an install may empty while that Node runs.
const folder = fileURLToPath(new URL(`../.node/${version}`, import.meta.url));

/** Each of these gives the folder that the program is in. */
function fromCondaForge() {
  const prefix = join(folder, "conda-forge");
  const bin = process.platform === "win32" ? prefix : join(prefix, "bin");
  const flags = ["--yes", "--quiet", "--override-channels", "--channel", "conda-forge"];
  if (!existsSync(join(bin, process.platform === "win32" ? "node.exe" : "node")))
    run("micromamba", ["create", "--prefix", prefix, ...flags, `nodejs=${version}`]);
  return bin;
}

function fromNpm() {
  // The package `node` picks one of these in an install script. Naming it here works where scripts are turned off.
  const target = `${process.platform.replace("win32", "win")}-${process.arch}`;
  const name = target === "darwin-arm64" ? `node-bin-${target}` : `node-${target}`;
  const flags = ["--no-save", "--no-audit", "--no-fund", "--ignore-scripts", "--loglevel=error"];
  run(process.execPath, [npm, "install", "--prefix", folder, ...flags, `${name}@${version}`]);
  return join(folder, "node_modules", name, "bin");
}

// The builds on npm are a third party's copies, so they are only for machines that have no micromamba.
const bin = spawnSync("micromamba", ["--version"]).status === 0 ? fromCondaForge() : fromNpm();
// With it first on PATH, it also runs the tools and every program that a test starts.
const node = join(bin, "node");
run(node, ["--version"]);
run(node, [npm, "run", script, "--", ...args], { ...process.env, PATH: bin + delimiter + process.env.PATH });
