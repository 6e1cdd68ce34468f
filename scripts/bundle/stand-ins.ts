import type { Plugin } from "rolldown";

/** Modules that bundled packages import, and the code that they get instead. */
const STAND_INS = new Map([
  // Importing it reads every property of `process`. That opens stdin and makes a pipe there non-blocking, so the
  // program's `readFileSync(0)` fails with EAGAIN.
  ["node:process", "export default globalThis.process;"],
  // ansi-escapes asks it one thing, but it probes for every browser and runtime, in a way that no bundler can drop.
  ["environment", "export const isBrowser = false;"],
]);
const PREFIX = "\0stand-in:";

export function standIns(): Plugin {
  return {
    name: "stand-ins",
    resolveId: (id) => (STAND_INS.has(id) ? PREFIX + id : null),
    load: (id) => (id.startsWith(PREFIX) ? STAND_INS.get(id.slice(PREFIX.length)) : null),
  };
}
