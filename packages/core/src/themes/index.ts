import { string } from "../base/check.js";
import { allThemes, checkTheme, findTheme } from "../output/style/catalogue.js";
import type { Theme } from "../types/theme.js";
import type { ThemeName } from "./schemes.js";

export type { Color, CustomTheme, Theme } from "../types/theme.js";
export type { ThemeName } from "./schemes.js";

/** Every built-in theme, the default first. */
export const themes: readonly Theme[] = allThemes();

/**
 * Finds a theme whatever the case, spaces, hyphens and accents. An unknown name is a `RangeError` that lists them.
 * @example
 * configure({ theme: { ...themeByName("Nord"), accent: "#ff8800" } });
 */
export function themeByName(name: ThemeName | (string & {})): Theme {
  string(name, "theme");
  checkTheme(name, "theme");
  return findTheme(name) as Theme;
}
