import type { Plugin } from "rolldown";

const ID = "\0global-process";

/**
 * Gives bundled packages the global `process` in place of `node:process`. Importing that module reads every property of
 * `process`, which opens stdin and makes a pipe there non-blocking, so the program's `readFileSync(0)` fails with EAGAIN.
 */
export function globalProcess(): Plugin {
  return {
    name: "global-process",
    resolveId: (id) => (id === "node:process" ? ID : null),
    load: (id) => (id === ID ? "export default globalThis.process;" : null),
  };
}
