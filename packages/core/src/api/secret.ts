import { invalid } from "../base/check.js";
import { masking } from "../base/text/mask.js";
import { Secrets, SHORTEST_SECRET } from "../base/text/secrets.js";
import { notice } from "../output/terminal/notice.js";

let hasRefused = false;

/**
 * Returns `value`, and from then on masks it as `***` in everything that Tasklight emits.
 * @example
 * const token = secret(process.env.NPM_TOKEN);
 */
export function secret<T extends string | undefined>(value: T): T {
  if (value === undefined || value === "") return value;
  // The value itself must stay out of the message.
  if (typeof value !== "string") invalid("secret", value === null ? null : `a ${typeof value}`, "a string");
  if (value.length >= SHORTEST_SECRET) {
    const state = masking();
    state.masker ??= new Secrets();
    state.masker.add(value);
  } else if (!hasRefused) {
    hasRefused = true;
    notice(
      `a secret of fewer than ${SHORTEST_SECRET} characters is not masked, since it would match ordinary text`,
    );
  }
  return value;
}
