import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { steady } from "../../test-support/emulator.ts";
import { example, inPty, piped, tempFolder } from "../../test-support/processes.ts";

const sha256 = (text) => createHash("sha256").update(text).digest("hex");

function site() {
  const cwd = tempFolder();
  mkdirSync(join(cwd, "site"));
  const write = (name, text) => writeFileSync(join(cwd, "site", name), text);
  write("a.txt", "one");
  write("b.txt", "two");
  return { cwd, write, cli: (line) => piped(example("cli", ...line.split(" ")), { cwd }) };
}

test("hash prints results on stdout and progress on stderr", async () => {
  const { stdout, stderr, code } = await site().cli("hash site/a.txt site/b.txt");
  expect(stdout).toBe(`${sha256("one")}  site/a.txt\n${sha256("two")}  site/b.txt\n`);
  expect(stderr).toContain("✓ Hash");
  expect(code).toBe(0);
});

test("a manifest verifies until a file changes", async () => {
  const { cwd, cli, write } = site();
  expect(await cli("--quiet manifest create site sums --log-file run.log")).toMatchObject({
    stderr: "",
    code: 0,
  });
  expect(readFileSync(join(cwd, "sums"), "utf8")).toBe(`${sha256("one")}  a.txt\n${sha256("two")}  b.txt\n`);
  expect(readFileSync(join(cwd, "run.log"), "utf8")).toContain("b.txt");
  expect((await cli("manifest verify site sums")).stderr).toContain("2 files match");

  write("b.txt", "changed");
  expect(await cli("manifest --quiet verify site sums")).toMatchObject({
    stderr:
      "✗ Changed or gone: b.txt\n  hint: to record the folder as it is, run: cli manifest create site sums\n",
    code: 2,
  });
});

test("a file that is no manifest does not verify", async () => {
  expect(await site().cli("manifest verify site site/a.txt")).toMatchObject({
    stderr: expect.stringContaining("Line 1 of site/a.txt is not a checksum"),
    code: 1,
  });
});

test.each([
  [[], false],
  [["--verbose"], true],
])("in a terminal, log lines stay only with --verbose: %j", async (flags, areKept) => {
  const terminal = inPty(example("cli", "manifest", "create", "site", "sums", ...flags), { cwd: site().cwd });
  expect(await terminal.exited).toMatchObject({ exitCode: 0 });
  const text = steady(await terminal.text());
  expect(text).toContain("✓ Record site");
  expect(text.includes("a.txt")).toBe(areKept);
});
