export const RESET = "\x1b[0m";
export const LINK_END = "\x1b]8;;\x07";

// A control sequence, a terminated string (OSC, DCS and the like), a short escape, or a lone control, among which
// are those that turn the direction of text. No branch can scan past the next ESC, which keeps a pass linear.
export const CONTROLS: RegExp =
  /(?:\x1b\[|\x9b)[0-?]*[ -/]*[@-~]?|\x1b[\]PX^_][^\x07\x1b\x9c]*(?:\x07|\x1b\\|\x9c)|\x1b[ -/]*[0-~]?|[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;

/** The only escape codes that clean text holds: colours and hyperlinks. */
const STYLE = /(\x1b\[[\d;:]*m|\x1b\]8;[^\x07]*\x07)/g;

export function stripStyles(clean: string): string {
  return clean.includes("\x1b") ? clean.replace(STYLE, "") : clean;
}

/** Splits clean text so that even items are text and odd items are escape codes. */
export function splitStyles(clean: string): string[] {
  return clean.split(STYLE);
}
