import { hasSecrets, mask, masking } from "../../base/text/mask.js";
import { encodeEvent } from "../../events/encode.js";
import { withoutSecrets } from "../../events/text.js";

// Text is masked when it is made, but a secret may be registered while it waits to be written. So whoever holds text
// notes `secretCount()`, and calls `maskLate` before writing it.

const EVENT_LINE = /^(\S*?)(\{"tasklight":.*\})$/;

export function secretCount(): number {
  return hasSecrets() ? (masking().masker?.values.size ?? 0) : 0;
}

/** Masks whole lines again, if there are more secrets now than `countBefore`. */
export function maskLate(text: string, countBefore: number): string {
  return text === "" || secretCount() === countBefore ? text : text.split("\n").map(maskLine).join("\n");
}

/** An event is masked value by value, since a secret such as "1234" or "true" could also match its JSON syntax. */
function maskLine(line: string): string {
  const [, prefix, json] = EVENT_LINE.exec(line) ?? [];
  try {
    return json ? prefix + encodeEvent(withoutSecrets(JSON.parse(json))) : mask(line);
  } catch {
    return mask(line);
  }
}
