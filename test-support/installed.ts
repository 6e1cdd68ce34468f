import { readFileSync } from "node:fs";
import { checkPackage, createPackageFromTarballData } from "@arethetypeswrong/core";
import { publint } from "publint";
import { expect } from "vitest";
import { expectProgram } from "../packages/cli/test/installed.ts";
import { EVERYTHING_PRINTS, everything } from "./consumer.ts";
import { piped } from "./processes.ts";

/** Checks a tarball with publint, at its strictest, and with attw. */
export async function expectNoLintProblems(path) {
  const bytes = new Uint8Array(readFileSync(path));
  const { messages } = await publint({ pack: { tarball: bytes.buffer }, level: "warning" });
  expect(messages).toEqual([]);
  const { problems = [] } = await checkPackage(createPackageFromTarballData(bytes));
  expect(problems).toEqual([]);
}

/** Checks a `consumer()` that has Tasklight and `PEERS`. The names of its adapters begin with `adapter`. */
export async function expectInstalled({ folder: cwd, write }, adapter) {
  const imported = await piped([write("all.js", everything(adapter))], { cwd });
  expect(imported, imported.stderr).toMatchObject({ code: 0, stdout: EVERYTHING_PRINTS });

  const source = `const { exec } = require("${adapter}exec");
    require("tasklight").wrap("Required", () => exec("echo", ["7"])).then(({ stdout }) => process.stdout.write(stdout));`;
  // The flag selects the CommonJS build.
  for (const flags of [[], ["--no-experimental-require-module"]]) {
    const required = await piped([...flags, write("required.cjs", source)], { cwd });
    expect(required, required.stderr).toMatchObject({ code: 0, stdout: "7\n" });
  }
  await expectProgram(cwd);
}
