type BaseColor = "black" | "red" | "green" | "yellow" | "blue" | "magenta" | "cyan" | "white";
export type ColorName = BaseColor | `${BaseColor}Bright` | "gray" | "grey" | "default";

/** One of the terminal's 16 colours or its `default`, `#rgb` or `#rrggbb` with or without the `#`, or red, green and blue from 0 to 255. */
export type Color =
  | ColorName
  | (string & {})
  | readonly [red: number, green: number, blue: number]
  | {
      /** Red, from 0 to 255. */
      readonly r: number;
      /** Green, from 0 to 255. */
      readonly g: number;
      /** Blue, from 0 to 255. */
      readonly b: number;
    };

/** What a message is: a level, or one of three kinds at info level. */
export type MessageKind =
  "trace" | "debug" | "info" | "success" | "activity" | "generate" | "warn" | "error" | "fatal";

/** The colours of symbols, bars and times, for tasks and messages alike. */
export interface Theme {
  /** As it is shown to people, such as `Rosé Pine`. */
  readonly name: string;
  /** The tick of a success. */
  readonly success: Color;
  /** The cross of a failure, and its error. */
  readonly failure: Color;
  /** Warnings and cancels. */
  readonly warning: Color;
  /** Neutral results, information and links. */
  readonly info: Color;
  /** Spinners, bars and whatever else is under way. */
  readonly accent: Color;
  /** Times and log tails. Without it they are dimmed. */
  readonly muted?: Color;
  /** The text of messages, by kind. Without it text keeps the terminal's foreground. */
  readonly text?: Partial<Record<MessageKind, Color | undefined>>;
  /** A logger's `prefix`. Without it the prefix has the colour of its message's symbol. */
  readonly prefix?: Color;
  /** Debug messages. Without it they are muted. */
  readonly debug?: Color;
  /** Trace messages. Without it they are muted. */
  readonly trace?: Color;
}

/** Colours that are left out come from the default theme. */
export type CustomTheme = { [Key in keyof Theme]?: Theme[Key] | undefined };
