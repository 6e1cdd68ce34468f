import { string } from "../base/check.js";
import { maskUncaughtErrors } from "../base/process/uncaught.js";
import { addSecret } from "../base/text/mask.js";
import { SHORTEST_SECRET } from "../base/text/secret-search.js";
import { notice } from "../output/terminal/terminal.js";

/** Far above any key or certificate. Each line of a secret takes memory for each of its encodings. */
const LONGEST_SECRET = 2 ** 18;

let hasWarnedOfShortSecret = false;

/**
 * Returns `value`, and from then on masks it as `***` in everything that Tasklight writes, also where it is
 * URL-encoded, escaped, quoted by a shell or inside base64. Lines that are written already cannot be taken back.
 * A value of more than 262,144 characters is refused with a `RangeError`.
 * @example
 * const token = secret(process.env.NPM_TOKEN);
 */
export function secret<T extends string | undefined>(value: T): T {
  if (value === undefined || value === "") return value;
  string(value, "secret");
  if (value.length > LONGEST_SECRET)
    throw new RangeError(
      `Invalid secret: expected at most ${LONGEST_SECRET} characters, got ${value.length}. Register only the parts that are secret`,
    );
  maskUncaughtErrors();
  if (value.length >= SHORTEST_SECRET) addSecret(value);
  else if (!hasWarnedOfShortSecret) {
    hasWarnedOfShortSecret = true;
    notice(
      `a secret of fewer than ${SHORTEST_SECRET} characters is not masked, since it would match ordinary text`,
    );
  }
  return value;
}
