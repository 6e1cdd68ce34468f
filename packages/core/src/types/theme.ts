type BaseColor = "black" | "red" | "green" | "yellow" | "blue" | "magenta" | "cyan" | "white";
export type ColorName = BaseColor | `${BaseColor}Bright` | "gray" | "grey";

/** One of the terminal's 16 colours, `#rgb`, `#rrggbb`, or red, green and blue from 0 to 255. */
export type Color =
  | ColorName
  | `#${string}`
  | readonly [red: number, green: number, blue: number]
  | { readonly r: number; readonly g: number; readonly b: number };

export interface Theme {
  readonly name: string;
  readonly success: Color;
  readonly failure: Color;
  readonly warning: Color;
  /** Neutral results, information and links. */
  readonly info: Color;
  /** Spinners, bars and whatever else is under way. */
  readonly accent: Color;
  /** Times and log tails. Without it they are dimmed. */
  readonly muted?: Color;
}

/** Colours that are left out come from the default theme. */
export type CustomTheme = Partial<Theme>;
