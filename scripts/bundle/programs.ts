import { readdirSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import type { RolldownOptions } from "rolldown";

/** Compiles each file under `src` to the same place under `dist`, and bundles nothing. */
export function programs(): RolldownOptions {
  const files = readdirSync("src", { recursive: true, encoding: "utf8" }).filter((file) =>
    file.endsWith(".ts"),
  );
  return {
    input: files.map((file) => join("src", file)),
    platform: "node",
    external: (id) => !id.startsWith(".") && !isAbsolute(id),
    transform: { target: "node20" },
    output: { dir: "dist", cleanDir: true, preserveModules: true, preserveModulesRoot: "src" },
  };
}
