import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { example, inPty, piped, tempFolder } from "../../test-support/processes.ts";

const leftIn = (folder) => readdirSync(folder).filter((name) => name.startsWith("tasklight-"));

test("compiles, tests and packs a package, and removes its folder", async () => {
  const TMPDIR = tempFolder();
  const { stderr, code } = await piped(example("build-script"), { env: { TMPDIR } });
  expect(stderr).toMatch(/Compile: .*dist.index\.js/);
  expect(stderr).toMatch(/Test: .*pass 1/);
  expect(stderr).toMatch(/Pack: done.*slug-1\.0\.0\.tgz/);
  expect(code).toBe(0);
  expect(leftIn(TMPDIR)).toEqual([]);
});

test("with --fail, keeps the compiler's words on screen and skips the rest", async () => {
  const pty = inPty(example("build-script", "--fail"));
  expect((await pty.exited).exitCode).toBe(1);
  await pty.waitFor(/✗ Compile.*error TS2339.*tsc exited with code \d.*hint: run it again/s);
  await pty.waitFor(/Test +skipped.*Pack +skipped/s);
});
