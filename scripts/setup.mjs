// Installs and builds, and speaks only if that fails. Plain JavaScript, because it runs before any compiler exists.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const read = (path) => (existsSync(join(root, path)) ? readFileSync(join(root, path), "utf8") : undefined);
const env = {
  ...process.env,
  PATH: join(root, "node_modules", ".bin") + delimiter + process.env.PATH,
  TURBO_TELEMETRY_DISABLED: "1",
};

function run(command) {
  const result = spawnSync(command, { cwd: root, env, shell: true, encoding: "utf8", maxBuffer: 2 ** 26 });
  if (result.status === 0) return;
  console.error(`${result.stdout}${result.stderr}\nSet-up failed: ${command}`);
  process.exit(result.status ?? 1);
}

if (read("node_modules/.pnpm/lock.yaml") !== read("pnpm-lock.yaml")) {
  console.error("Installing dependencies and building...");
  run("npm run bootstrap");
}
// Installing from git needs only the packages.
const filters = process.argv.includes("--packages") ? '--filter="./packages/*"' : "";
run(`turbo run build --output-logs=errors-only ${filters}`);
