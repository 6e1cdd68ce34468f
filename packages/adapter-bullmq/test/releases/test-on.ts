import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";
import { examples } from "../../../../test-support/processes.ts";
import { release } from "../support.ts";

const adapter = fileURLToPath(new URL("../..", import.meta.url));

/** Runs the other test files with child processes that find the package `alias` under the name "bullmq". */
export async function testOn(alias, files = ["jobs", "cancel", "deduplication", "faults", "connections"]) {
  const folder = mkdtempSync(join(tmpdir(), "tasklight-test-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  const install = (name, from) => {
    const path = join(folder, "node_modules", name);
    mkdirSync(dirname(path), { recursive: true });
    symlinkSync(realpathSync(from), path, "junction");
  };
  install("bullmq", join(adapter, "node_modules", alias));
  for (const name of [
    "ioredis",
    "tasklight",
    "@tasklight/adapter-exec",
    "@tasklight/adapter-otel",
    "@opentelemetry",
  ])
    install(name, join(examples, "node_modules", name));
  // A link would lead back to the adapter's own BullMQ.
  for (const name of ["dist", "package.json"])
    cpSync(join(adapter, name), join(folder, "node_modules/@tasklight/adapter-bullmq", name), {
      recursive: true,
    });

  const { version } = createRequire(import.meta.url)(`${alias}/package.json`);
  Object.assign(release, { version, folder, isDefault: false });
  for (const name of files) await import(`../${name}.test.ts`);
}
