import { type Check, checkOptions, oneOf, string } from "../../base/check.js";
import { schemes } from "../../themes/schemes.js";
import type { CustomTheme, Theme } from "../../types/theme.js";
import { checkColor } from "./color.js";

export const defaultTheme: Theme = Object.freeze({
  name: "Default",
  success: "green",
  failure: "red",
  warning: "yellow",
  info: "blue",
  accent: "cyan",
});

const ALIASES: [RegExp, string][] = [
  [/^catppuccino/, "catppuccin"],
  [/^tokyonightnight$/, "tokyonight"],
  [/^ayudark$/, "ayu"],
  [/^monokaiclassic$/, "monokaiproclassic"],
];

let catalogue: readonly Theme[] | undefined;

export function allThemes(): readonly Theme[] {
  catalogue ??= Object.freeze([defaultTheme, ...Object.entries(schemes).map(parseScheme)]);
  return catalogue;
}

/** Finds a theme whatever the case, spaces, hyphens and accents of `name`. */
export function findTheme(name: string): Theme | undefined {
  const key = ALIASES.reduce((text, [alias, meaning]) => text.replace(alias, meaning), nameKey(name));
  return allThemes().find((theme) => nameKey(theme.name) === key);
}

export const checkTheme: Check = (value, name) => {
  if (typeof value !== "string") {
    const colorsOf = (keys: string): Record<string, Check> =>
      Object.fromEntries(keys.split(" ").map((key) => [key, checkColor]));
    const text: Check = (given, key) =>
      checkOptions(given, colorsOf("trace debug info success activity generate warn error fatal"), key);
    const colors = colorsOf("success failure warning info accent muted prefix debug trace");
    checkOptions(value, { name: string, text, ...colors }, name);
  } else if (!findTheme(value)) oneOf(allThemes().map((theme) => theme.name))(value, name);
};

/** The option, else `CLI_THEME`, else the default. An unknown name in the environment is ignored. */
export function resolveTheme(option: string | CustomTheme | undefined): Theme {
  const choice = option ?? process.env.CLI_THEME;
  if (!choice) return defaultTheme;
  if (typeof choice === "string") return findTheme(choice) ?? defaultTheme;
  const given = Object.entries(choice).filter(([, value]) => value !== undefined);
  return { ...defaultTheme, name: "Custom", ...Object.fromEntries(given) };
}

function nameKey(name: string): string {
  const unaccented = name.normalize("NFD").replace(/[\u0300-\u036f]/g, "");
  return unaccented.toLowerCase().replace(/[\s_-]/g, "");
}

function parseScheme([name, colors]: [string, string]): Theme {
  const [success, failure, warning, info, accent, muted] = colors.split(" ").map((hex) => `#${hex}`);
  return Object.freeze({ name, success, failure, warning, info, accent, muted }) as Theme;
}
