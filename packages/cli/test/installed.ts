import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { piped } from "../../../test-support/processes.ts";

/** Checks the program that an install has put into the project at `cwd`. */
export async function expectProgram(cwd) {
  const command = join(cwd, "node_modules", ".bin", "tasklight");
  const ran = await piped("run --record run.jsonl -- echo hello".split(" "), { command, cwd });
  expect(ran).toMatchObject({ code: 0, stdout: "hello\n", stderr: expect.stringContaining("echo: done") });
  const reported = await piped("report run.jsonl --html run.html".split(" "), { command, cwd });
  expect(reported).toMatchObject({ code: 0, stdout: expect.stringContaining("1 task: 1 succeeded") });
  expect(readFileSync(join(cwd, "run.html"), "utf8")).toContain("<title>echo: succeeded");
}
