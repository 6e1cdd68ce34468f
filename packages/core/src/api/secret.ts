import { invalid } from "../base/check.js";
import { addSecret } from "../base/text/mask.js";
import { SHORTEST_SECRET } from "../base/text/secret-search.js";
import { notice } from "../output/terminal/notice.js";

let hasWarnedOfShortSecret = false;

/**
 * Returns `value`, and from then on masks it as `***` in everything that Tasklight writes, also where it is
 * URL-encoded, escaped, quoted by a shell or inside base64. Lines that are written already cannot be taken back.
 * @example
 * const token = secret(process.env.NPM_TOKEN);
 */
export function secret<T extends string | undefined>(value: T): T {
  if (value === undefined || value === "") return value;
  // The value itself must stay out of the message.
  if (typeof value !== "string") invalid("secret", value === null ? null : `a ${typeof value}`, "a string");
  if (value.length >= SHORTEST_SECRET) addSecret(value);
  else if (!hasWarnedOfShortSecret) {
    hasWarnedOfShortSecret = true;
    notice(
      `a secret of fewer than ${SHORTEST_SECRET} characters is not masked, since it would match ordinary text`,
    );
  }
  return value;
}
