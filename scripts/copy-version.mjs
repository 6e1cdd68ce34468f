// The version is set in the root's package.json, by `npm version`, which then runs this to give it to each package.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";

const read = (path) => JSON.parse(readFileSync(path, "utf8"));
const { version } = read("package.json");

for (const folder of readdirSync("packages")) {
  const path = `packages/${folder}/package.json`;
  writeFileSync(path, `${JSON.stringify({ ...read(path), version }, null, 2)}\n`);
}

// Core tells its own release from others in the process by this constant.
const source = "packages/core/src/base/shared.ts";
writeFileSync(source, readFileSync(source, "utf8").replace(/(?<=VERSION = ")[^"]+/, version));
