import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { consumer } from "../test-support/consumer.ts";
import { installByCopy } from "../test-support/docs/install.ts";
import { piped, root } from "../test-support/processes.ts";

const project = consumer();
const cwd = project.folder;
const TESTS_IN_SUITE = 9;

beforeAll(() => {
  installByCopy(cwd);
  copyFileSync(join(root, "test-support/fake-timer-suite.cjs"), join(cwd, "suite.cjs"));
});

const jest = (file) =>
  piped([join(root, "node_modules/jest/bin/jest.js"), "--runInBand", "--no-watchman", "--no-cache", file], {
    cwd,
  });

test("tasks follow the fake timers of Jest", async () => {
  const source = `
    const timers = { install: jest.useFakeTimers, advance: jest.advanceTimersByTimeAsync, uninstall: jest.useRealTimers };
    require("./suite.cjs")({ test, ...timers }, require("tasklight"));`;
  const { code, stderr } = await jest(project.write("jest.test.cjs", source));
  expect([code, stderr], stderr).toEqual([0, expect.stringContaining(`${TESTS_IN_SUITE} passed`)]);
});

test("they do under Jest's fakeTimers setting too, which fakes timers before Tasklight loads", async () => {
  const source = `
    jest.useFakeTimers();
    const { group, wrap } = require("tasklight");
    const { recorder } = require("tasklight/testing");
    const { exec } = require("tasklight/adapter-exec");
    test("a command in a group", async () => {
      const seen = recorder();
      const say = (_t, word) => exec(process.execPath, ["-p", JSON.stringify(word)]);
      const [{ stdout }] = await wrap("All", () => group().map(["hello"], String, say), { renderer: seen });
      expect([stdout.trim(), seen.tree()]).toEqual(["hello", "All: succeeded\\n  hello: succeeded"]);
    });`;
  const { code, stderr } = await jest(project.write("early.test.cjs", source));
  expect([code, stderr], stderr).toEqual([0, expect.stringContaining("1 passed")]);
});

test("tasks follow the fake timers of Vitest", async () => {
  const source = `
    import * as tasklight from "tasklight";
    import { test, vi } from "vitest";
    import suite from "./suite.cjs";
    suite({ test, install: vi.useFakeTimers, advance: vi.advanceTimersByTimeAsync, uninstall: vi.useRealTimers }, tasklight);`;
  const args = ["node_modules/vitest/vitest.mjs", "run", project.write("vitest.test.js", source)];
  const { code, stdout, stderr } = await piped(args, { cwd, env: { NO_COLOR: "1" } });
  expect([code, stdout], stdout + stderr).toEqual([0, expect.stringContaining(`${TESTS_IN_SUITE} passed`)]);
});

test("tasks follow the fake timers of node:test", async () => {
  const source = `
    import { mock, test } from "node:test";
    import * as tasklight from "tasklight";
    import suite from "./suite.cjs";
    const { timers } = mock;
    suite({ test, install: () => timers.enable(), advance: (ms) => timers.tick(ms), uninstall: () => timers.reset() }, tasklight);`;
  const { code, stdout } = await piped(
    ["--test", "--test-reporter=tap", project.write("node.test.js", source)],
    { cwd },
  );
  expect([code, stdout], stdout).toEqual([0, expect.stringContaining(`# pass ${TESTS_IN_SUITE}`)]);
});
