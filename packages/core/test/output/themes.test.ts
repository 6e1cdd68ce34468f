import { expect, test, vi } from "vitest";
import { wrap } from "../../src/index.ts";
import { colorCode, isColor } from "../../src/output/style/color.ts";
import { themeByName, themes } from "../../src/themes/index.ts";
import { sink } from "../support.ts";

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
