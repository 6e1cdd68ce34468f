import { readFileSync } from "node:fs";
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
const SPINNERS = /[\\/]cli-spinners[\\/]index\.js$/;

export function standIns(): Plugin {
  return {
    name: "stand-ins",
    resolveId: (id) => (STAND_INS.has(id) ? PREFIX + id : null),
    load(id) {
      if (SPINNERS.test(id)) return spinnersAsText(id.replace(/index\.js$/, "spinners.json"));
      return id.startsWith(PREFIX) ? STAND_INS.get(id.slice(PREFIX.length)) : null;
    },
  };
}

/**
 * The table of cli-spinners, a line for each, with a repeated frame left blank. Any call may name a spinner, so no bundler
 * can drop it, and as an object esbuild doubles it to 32 kB by escaping its characters. It leaves those of a tagged
 * template alone. A line is read only when its spinner is asked for, which takes half a millisecond off every start.
 */
function spinnersAsText(path: string): string {
  const table: Record<string, { interval: number; frames: string[] }> = JSON.parse(
    readFileSync(path, "utf8"),
  );
  const lines = Object.entries(table).map(([name, { interval, frames }]) =>
    [name, interval, ...frames.map((frame, at) => (frame === frames[at - 1] ? "" : frame))].join("\t"),
  );
  const text = lines.join("\n").replaceAll("`", '$${"\\x60"}');
  return `export default /* @__PURE__ */ new Proxy({}, { get(_, name) {
    const line = String.raw\`${text}\`.split("\\n").find((line) => line.split("\\t", 1)[0] === name);
    const [, interval, ...frames] = line?.split("\\t") ?? [];
    for (const at in frames) frames[at] ||= frames[at - 1];
    return line && { interval: Number(interval), frames };
  } });`;
}
