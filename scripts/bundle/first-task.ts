import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import type { Profiler } from "node:inspector";
import { tmpdir } from "node:os";
import { join } from "node:path";

const PROGRAM = `
import { wrap } from "./core.mjs";
for (const stream of [process.stdout, process.stderr]) Object.assign(stream, { isTTY: true, columns: 80, rows: 24 });
await wrap("Task", async () => {});`;

/** Runs one task in a terminal with `code` as core. Gives the functions that ran, and where each ends. */
export function functionsOfFirstTask(code: string): { name: string; end: number }[] {
  const folder = mkdtempSync(join(tmpdir(), "tasklight-build-"));
  try {
    writeFileSync(join(folder, "core.mjs"), code);
    writeFileSync(join(folder, "program.mjs"), PROGRAM);
    const coverage = join(folder, "coverage");
    const env = { TERM: "xterm-256color", NODE_V8_COVERAGE: coverage };
    execFileSync(process.execPath, ["program.mjs"], { cwd: folder, env, stdio: "pipe" });
    const [report = ""] = readdirSync(coverage);
    const scripts: Profiler.ScriptCoverage[] = JSON.parse(
      readFileSync(join(coverage, report), "utf8"),
    ).result;
    const functions = scripts.find(({ url }) => url.endsWith("/core.mjs"))?.functions ?? [];
    if (functions.length === 0) throw new Error("The first task left no coverage");
    return functions.flatMap(({ functionName: name, ranges: [whole] }) =>
      whole?.count ? { name, end: whole.endOffset } : [],
    );
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
