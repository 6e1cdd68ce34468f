// What differs between systems, in tests that use no program but Node. The workflow runs them on Windows and macOS.
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { portableFiles } from "../test-support/portable-files.ts";
import { piped, root, script, tempFolder } from "../test-support/processes.ts";

const program = (source) =>
  script(`
    import { main, wrap } from "tasklight";
    import { exec } from "@tasklight/adapter-exec";
    const node = process.execPath;
    ${source}`);

test("a command gets its arguments as they were given, and its status becomes the script's", async () => {
  const args = ['a "b"', "c & d", "%PATH%", "$HOME", "日本", "e\\"];
  const { code, stdout } = await piped(
    program(`await main(async () => {
      const { stdout } = await exec(node, ["-p", "JSON.stringify(process.argv.slice(1))", ...${JSON.stringify(args)}]);
      console.log(stdout);
      await exec(node, ["-e", "process.exit(7)"]);
    });`),
  );
  expect([code, JSON.parse(stdout)]).toEqual([7, args]);
});

test("npm runs by its name, though on Windows it is a .cmd file", async () => {
  const { stdout } = await piped(program(`console.log((await exec("npm", ["--version"])).stdout.trim());`));
  expect(stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
});

test("a missing program is named", async () => {
  const { code, stderr } = await piped(program(`await main(() => exec("no-such-program"));`));
  expect([code === 0, stderr]).toEqual([
    false,
    expect.stringMatching(/no-such-program.*not found|not found.*no-such-program/i),
  ]);
});

test("a cancel ends a command's own children too", async () => {
  const parent = `const child = child_process.spawn(process.execPath, ["-e", "setTimeout(() => {}, 100000)"]); console.log(child.pid);`;
  const { stdout } = await piped(
    program(`await wrap("Tree", (t) => exec(node, ["-e", ${JSON.stringify(parent)}], {
      onLine: (pid) => { console.log(pid); t.cancel(); },
    })).catch(() => {});`),
  );
  expect(stdout).toMatch(/^\d+\n$/);
  const isAlive = () => {
    try {
      return process.kill(Number(stdout), 0);
    } catch {
      return false;
    }
  };
  await expect.poll(isAlive).toBe(false);
});

test("no line is lost to process.exit", async () => {
  const { code, stderr } = await piped(
    program(`wrap("T", (t) => { for (let i = 0; i < 20000; i++) t.log("line"); process.exit(3); });`),
  );
  expect([code, stderr.match(/line\n/g).length]).toEqual([3, 20_000]);
});

test("the program tasklight runs a command, and gives its output and status", async () => {
  const cwd = tempFolder();
  writeFileSync(join(cwd, "check.js"), 'console.log("2 problems"); process.exitCode = 4;');
  const cli = join(root, "packages/cli/dist/tasklight.js");
  const { code, stdout, stderr } = await piped([cli, "run", "--", process.execPath, "check.js"], { cwd });
  expect([code, stdout + stderr]).toEqual([4, expect.stringContaining("2 problems")]);
});

test("every file on the list of portable tests exists", () => {
  expect(portableFiles.filter((file) => !existsSync(join(root, file)))).toEqual([]);
});
