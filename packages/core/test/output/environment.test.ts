import { expect, test, vi } from "vitest";
import { wrap } from "../../src/index.ts";
import { emulator, sink } from "../support.ts";

async function output(env, isTTY, options = {}) {
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
  const term = emulator();
  const pipe = sink();
  await wrap("Task", (t) => t.progress(0.5), { stream: isTTY ? term.stream : pipe.stream, ...options });
  return isTTY ? term.writes.join("") : pipe.text();
}

const modeOf = (text) =>
  text === "" ? "quiet" : text[0] === "{" ? "json" : text.includes("started") ? "plain" : "tty";

test.each([
  [{}, true, "tty"],
  [{}, false, "plain"],
  [{ CI: "true" }, true, "plain"],
  [{ CI: "false" }, true, "tty"],
  [{ CI: "0" }, true, "tty"],
  [{ CI: "false", TERM: "dumb" }, true, "plain"],
  [{ TERM: "dumb" }, true, "plain"],
  [{ ACCESSIBLE: "1" }, true, "plain"],
  [{ TURBO_HASH: "0a1b" }, true, "plain"],
  [{ TURBO_HASH: "0a1b", TURBO_IS_TUI: "true" }, true, "tty"],
  [{ NO_COLOR: "1" }, true, "tty"],
  [{ FORCE_COLOR: "1" }, false, "plain"],
  [{ TASKLIGHT_MODE: "json" }, true, "json"],
  [{ TASKLIGHT_MODE: "Quiet" }, true, "quiet"],
  [{ TASKLIGHT_MODE: "verbose" }, false, "plain"],
])("%j with isTTY %s draws in %s mode", async (env, isTTY, mode) => {
  expect(modeOf(await output(env, isTTY))).toBe(mode);
});

test("a mode in code beats the environment, and a wrong one there gets a notice", async () => {
  expect(modeOf(await output({ TASKLIGHT_MODE: "json" }, true, { mode: "plain" }))).toBe("plain");
  const stderr = vi.spyOn(process.stderr, "write").mockImplementation(() => true);
  expect(modeOf(await output({ TASKLIGHT_MODE: "loud" }, true))).toBe("tty");
  expect(stderr.mock.calls[0][0]).toMatch(/ignoring TASKLIGHT_MODE=loud: expected one of auto, tty/);
});

test.each([
  [{}, false],
  [{ TERM: "dumb" }, true],
])("%j with isTTY %s gets no escape code", async (env, isTTY) => {
  expect(await output(env, isTTY)).not.toContain("\x1b");
});

test.each([
  [{}, true, {}, "38;5;84"],
  [{ COLORTERM: "truecolor" }, true, {}, "38;2;80;250;123"],
  [{ TERM: "xterm" }, true, {}, "32"],
  [{ CI: "true" }, true, {}, "38;5;84"],
  [{ NO_COLOR: "1" }, true, {}, undefined],
  [{ NO_COLOR: "" }, true, {}, "38;5;84"],
  [{ NO_COLOR: "1", FORCE_COLOR: "1" }, false, {}, "32"],
  [{ FORCE_COLOR: "2" }, false, {}, "38;5;84"],
  [{ FORCE_COLOR: "3" }, false, {}, "38;2;80;250;123"],
  [{ FORCE_COLOR: "0" }, true, {}, undefined],
  [{ FORCE_COLOR: "false" }, true, {}, undefined],
  [{ FORCE_COLOR: "3" }, true, { color: false }, undefined],
  [{ NO_COLOR: "1", FORCE_COLOR: "0" }, false, { color: true }, "38;5;84"],
])("%j with isTTY %s and %j colours the tick with %s", async (env, isTTY, options, code) => {
  const text = await output(env, isTTY, { theme: "Dracula", ...options });
  expect(/\x1b\[([\d;]+)m✓/.exec(text)?.[1]).toBe(code);
});

test.each([
  [{ WT_SESSION: "1" }, true],
  [{ TERM_PROGRAM: "ghostty", TERM_PROGRAM_VERSION: "1.2.0" }, true],
  [{ TERM_PROGRAM: "iTerm.app", TERM_PROGRAM_VERSION: "3.6.10" }, true],
  [{ TERM_PROGRAM: "iTerm.app", TERM_PROGRAM_VERSION: "3.5.14" }, false],
  [{ WT_SESSION: "1", TMUX: "1" }, false],
  [{}, false],
])("taskbar progress with %j: %s", async (env, isSent) => {
  const codes = (await output(env, true)).match(/(?<=\x1b\]9;4;)[\d;]+/g);
  expect(codes).toEqual(isSent ? ["3", "1;50", "0"] : null);
});
