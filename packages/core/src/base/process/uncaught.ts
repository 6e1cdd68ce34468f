import { builtin } from "../builtin.js";
import { shared } from "../shared.js";
import { mask } from "../text/mask.js";

/** As deep as Node prints an uncaught error. */
const DEPTH = 5;

/** From now on, an uncaught error that holds a secret is printed masked. The error itself is not changed. */
export const maskUncaughtErrors: () => unknown = /* @__PURE__ */ shared("uncaught errors", () =>
  process.on("uncaughtExceptionMonitor", printIfSecret),
);

function printIfSecret(error: unknown): void {
  const isHandled =
    process.listenerCount("uncaughtException") > 0 || process.hasUncaughtExceptionCaptureCallback?.();
  // A thread's error is not printed, but given to its parent.
  if (isHandled || !builtin("node:worker_threads").isMainThread) return;
  const options = { depth: DEPTH, customInspect: false, maxStringLength: null };
  const text = typeof error === "string" ? error : builtin("node:util").inspect(error, options);
  const masked = mask(text);
  if (masked === text) return;
  // Node prints the error after the exit listeners. Exiting from the last of them is the only way to prevent that.
  process.once("exit", () => {
    process.stderr.write(`${masked}\n`);
    process.exit();
  });
}
