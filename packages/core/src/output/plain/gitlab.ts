import type { CiSyntax } from "./folding.js";

/** GitLab looks for exactly these bytes, and the `eraseEndLine` of ansi-escapes has no 0. */
const ERASE = "\x1b[0K";

export function gitlab(): CiSyntax {
  let sections = 0;
  // A name must be unique in the job, which may run many programs.
  const marker = (kind: string, time: number): string =>
    `${ERASE}section_${kind}:${Math.floor(time / 1000)}:tasklight_${process.pid}_${sections}`;
  return {
    open(title, time) {
      sections++;
      return `${marker("start", time)}[collapsed=true]\r${ERASE}${title}\n`;
    },
    close: (time) => `${marker("end", time)}\r${ERASE}\n`,
  };
}
