import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { steady } from "../../test-support/emulator.ts";
import { example, inPty, piped, root, tempFolder } from "../../test-support/processes.ts";

describe("npm start", () => {
  function setUp() {
    const [folder, temp] = [tempFolder(), tempFolder()];
    mkdirSync(join(folder, "text"));
    writeFileSync(join(folder, "text", "a.txt"), "hello ");
    writeFileSync(join(folder, "text", "b.txt"), "world");
    return { folder, temp, env: { TMPDIR: temp } };
  }

  test("in a terminal, hashes and compresses real files and leaves nothing behind", async () => {
    const { folder, temp, env } = setUp();
    const run = inPty(example("compress", folder), { env, columns: 120 });
    expect((await run.exited).exitCode).toBe(0);
    expect((await run.lines()).map(steady)).toEqual([
      `✓ Archive ${folder}  11 B to 31 B  T`,
      "  ✓ Find files  2 found  T",
      "  ✓ text  31 B  sha256=b94d27b9  T",
    ]);
    expect([readdirSync(temp), readdirSync(folder)]).toEqual([[], ["text"]]);
  });

  test("in a pipe, and in CI with a terminal, writes timestamped lines", async () => {
    const { folder, env } = setUp();
    const inCi = inPty(example("compress", folder), { env: { ...env, CI: "true" }, columns: 200 });
    const { stderr } = await piped(example("compress", folder), { env });
    await inCi.exited;
    expect(stderr).toMatch(/^(\d\d:\d\d:\d\d . Archive [^\x1b\n]*\n)+$/);
    expect(steady(await inCi.text())).toBe(steady(stderr.trimEnd()));
  });

  test("a missing folder fails with a message and a hint", async () => {
    const { code, stderr } = await piped(example("compress", "nowhere"));
    expect(code).toBe(1);
    expect(stderr).toMatch(/There is no folder at .*nowhere\n.*hint: name a folder/);
  });
});

test.each([
  ["basic", [], /List this folder: done.*\d+ entries/],
  ["progress", [], /Account keys: 100% {2}40\/40 keys/],
  ["stages", [], /\[3\/3\] Verify[\s\S]*Compress: \d/],
  ["verbose", [], /Keys in verbose mode: billing: [\da-f]{16}/],
  ["group", [], /legacy: failed.*allowed to fail[\s\S]*Check credentials: done/],
  ["messages", [], /✓ mail\n\nService +Key +Rounds/],
  ["themes", [], /Rosé Pine Moon +✓ done/],
  ["themes", ["nord"], /This is Nord/],
])("%s %j runs", async (name, args, output) => {
  const { code, stdout, stderr } = await piped(example("run", name, ...args));
  expect(code).toBe(0);
  expect(stderr + stdout).toMatch(output);
});

describe("release", () => {
  test("retries, follows its dependencies, and rolls back after a failure", async () => {
    const { code, stderr } = await piped(example("release", "--fail"));
    expect(code).toBe(1);
    expect(stderr).toMatch(
      /attempt 2\/4[\s\S]*Upload: done[\s\S]*Announce: skipped: Verify failed[\s\S]*removed 47 files/,
    );
  });

  // npm passes Ctrl-C on, so the program gets it twice; that must not count as a second press.
  test.each([
    ["node", `"${process.execPath}" examples/dist/release.js`],
    ["npm", `npm exec -c "exec node examples/dist/release.js"`],
  ])("Ctrl-C in the middle rolls back and exits with 130, under %s", async (_name, command) => {
    const temp = tempFolder();
    const run = inPty(["-c", `trap : INT; ${command}; echo "status $?"`], {
      command: "bash",
      cwd: root,
      env: { TMPDIR: temp },
    });
    await run.waitFor(/Upload.* [1-9]\d*\/24/);
    run.type("\x03");
    await run.exited;
    expect(await run.text()).toMatch(/⊘ Upload[\s\S]*✓ Roll back {2}removed \d+ files[\s\S]*status 130$/);
    expect(readdirSync(temp).filter((name) => name.startsWith("tasklight"))).toEqual([]);
  });
});

describe("prompts", () => {
  test("takes piped answers", async () => {
    const { stderr } = await piped(example("prompts"), { input: "n\nStaging\n" });
    expect(stderr).toMatch(/Key: skipped[\s\S]*Name: done.*Staging/);
  });

  test("inquirer and clack work inside suspend", async () => {
    const run = inPty(example("prompts"));
    for (const [question, keys] of [
      ["new key?", "n\r"],
      ["of the site", "\r"],
      ["Region", "\x1b[B\r"],
      ["large", "\x1b[B\r"],
    ]) {
      await run.waitFor(question);
      expect(await run.text()).not.toContain("Set up");
      run.type(keys);
    }
    expect((await run.exited).exitCode).toBe(0);
    const text = steady(await run.text());
    expect(text).toMatch(
      /Region us\n[\s\S]*large\n✓ Set up {2}region=us size=large {2}T\n.*Key.*\n.*Name {2}demo {2}T$/,
    );
    expect(text).not.toContain("*");
  });
});

test("monorepo is one tree over three levels of processes, and ends with its waterfall", async () => {
  const run = inPty(example("monorepo"), { columns: 100 });
  expect((await run.exited).exitCode).toBe(0);
  const text = steady(await run.text());
  expect(text).toMatch(
    /^✓ Build monorepo[\s\S]*\n {2}✓ server {2}T\n {4}✓ Bundle .*\n {4}✓ Test {2}T\n {6}✓ Check exports {2}16000 right/,
  );
  expect(text).toMatch(/18 tasks: 18 succeeded[\s\S]*Waterfall.*\n {2}✓ Build monorepo +T +█+\n/);
});

test("recap ends with the one failure of 200, as the manual shows, and masks the token", async () => {
  const shown = /```text\n(1 task failed.*?)```/s.exec(readFileSync(join(root, "docs/output.md"), "utf8"))[1];
  const inTerminal = inPty(example("recap"));
  const { code, stderr } = await piped(example("recap"));
  await inTerminal.exited;
  expect([code, stderr.slice(-shown.length), `${await inTerminal.text()}\n`.slice(-shown.length)]).toEqual([
    1,
    shown,
    shown,
  ]);
  expect(stderr).not.toMatch(/[\da-f]{32}/);
});
