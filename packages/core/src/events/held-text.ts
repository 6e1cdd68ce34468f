import { mask, secretCount } from "../base/text/mask.js";
import { encodeEvent } from "./encode.js";
import { withoutSecrets } from "./text.js";

/** A nested program puts a mark before each event. */
const EVENT_LINE = /^(\S*?)(\{"tasklight":.*\})$/;

/** Masked lines that wait to be written. They are masked again if a secret is registered meanwhile. */
export class HeldText {
  /** As it was added, so only to be looked at. */
  text = "";
  #secretCount = 0;

  add(lines: string): void {
    if (this.text === "") this.#secretCount = secretCount();
    this.text += lines;
  }

  /** Gives all the lines, and holds them no longer. */
  take(): string {
    const text = maskAgain(this.text, this.#secretCount);
    this.text = "";
    return text;
  }
}

/** For lines that wait as bytes or in a file. `countBefore` is what `secretCount()` gave when they were masked. */
export function maskAgain(lines: string, countBefore: number): string {
  return lines === "" || secretCount() === countBefore ? lines : lines.split("\n").map(maskLine).join("\n");
}

/** An event is masked value by value, since a secret such as "1234" or "true" could also match its JSON syntax. */
export function maskLine(line: string): string {
  const [, mark, json] = EVENT_LINE.exec(line) ?? [];
  try {
    return json ? mark + encodeEvent(withoutSecrets(JSON.parse(json))) : mask(line);
  } catch {
    return mask(line);
  }
}
