export const RESET = "\x1b[0m";
export const LINK_END = "\x1b]8;;\x07";

/** The only escape codes that clean text holds: colours and hyperlinks. */
const STYLE = /(\x1b\[[\d;:]*m|\x1b\]8;[^\x07]*\x07)/g;

export function stripStyles(clean: string): string {
  return clean.includes("\x1b") ? clean.replace(STYLE, "") : clean;
}

/** Splits clean text so that even items are text and odd items are escape codes. */
export function splitStyles(clean: string): string[] {
  return clean.split(STYLE);
}

export function link(text: string, url: string): string {
  return `\x1b]8;;${url}\x07${text}${LINK_END}`;
}
