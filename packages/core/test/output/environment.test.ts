import { expect, test, vi } from "vitest";
import { wrap } from "../../src/index.ts";
import { colorCode, isColor } from "../../src/output/style/color.ts";
import { themeByName, themes } from "../../src/themes/index.ts";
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

test("there are 32, each with its own name and valid colours", () => {
  expect(new Set(themes.map(({ name }) => name)).size).toBe(32);
  for (const { name, ...colors } of themes) expect(Object.values(colors).every(isColor), name).toBe(true);
});

test("success and failure stay apart on a terminal with 16 colours", () => {
  for (const { name, success, failure } of themes)
    expect(colorCode(success, 1), name).not.toBe(colorCode(failure, 1));
});

test.each([
  ["ROSE-PINE dawn", "Rosé Pine Dawn"],
  ["catppuccino_frappe", "Catppuccin Frappé"],
  ["monokaiprooctagon", "Monokai Pro Octagon"],
  ["Tokyo Night Night", "Tokyo Night"],
])("%s finds %s", (given, name) => {
  expect(themeByName(given).name).toBe(name);
});

test("an unknown name is an error in code, and ignored in the environment", async () => {
  expect(() => themeByName("nope")).toThrow(/Default, Ayu, .*Tokyo Night, got 'nope'/);
  vi.stubEnv("FORCE_COLOR", "3");
  const tickUnder = async (name, theme) => {
    vi.stubEnv("CLI_THEME", name);
    const out = sink();
    await wrap("t", () => {}, { stream: out.stream, theme });
    return /\x1b\[([\d;]+)m✓/.exec(out.text())[1];
  };
  expect(await tickUnder("nope")).toBe("32");
  expect(await tickUnder("Nord")).toBe("38;2;163;190;140");
  expect(await tickUnder("Nord", { success: "#123" })).toBe("38;2;17;34;51");
});
