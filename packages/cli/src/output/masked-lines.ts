import { Writable } from "node:stream";
import { maskSecrets } from "tasklight/adapter";

const NEWLINE = 10;
/** A longer line is masked in parts, so that memory stays flat. */
const MAX_HELD_BYTES = 16 * 2 ** 20;

/** Passes bytes on in whole lines, so that a secret is never split between two writes. */
export function maskedLines(target: Writable, onMasked?: () => void): Writable {
  const held: Buffer[] = [];
  let heldBytes = 0;

  function pass(chunks: Buffer[], done: (error?: Error | null) => void): void {
    const bytes = Buffer.concat(chunks);
    const text = bytes.toString();
    const masked = maskSecrets(text);
    if (masked !== text) onMasked?.();
    if (bytes.length === 0) done();
    else target.write(masked === text ? bytes : masked, done);
  }

  // A failed write reaches its callback. Its `error` event must not crash the process.
  if (target.listenerCount("error") === 0) target.on("error", () => {});
  return new Writable({
    write(chunk: Buffer, _encoding, done) {
      const end = heldBytes > MAX_HELD_BYTES ? chunk.length : chunk.lastIndexOf(NEWLINE) + 1;
      const lines = end > 0 ? [...held.splice(0), chunk.subarray(0, end)] : [];
      held.push(chunk.subarray(end));
      heldBytes = end > 0 ? chunk.length - end : heldBytes + chunk.length;
      pass(lines, done);
    },
    final: (done) => pass(held.splice(0), done),
    // Also after a failure, whose last line may be the one that explains it.
    destroy: (error, done) => pass(held.splice(0), () => done(error)),
  });
}
