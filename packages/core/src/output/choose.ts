import { canAnimate, isAgent } from "../base/environment.js";
import { isPipe, statDescriptor } from "../base/file-stats.js";
import { NEST_VARIABLE } from "../events/encode.js";
import type { Renderer } from "../events/types.js";
import { type Mode, modes, type OutputStream, type RunnerOptions } from "../types/options.js";
import { agentRenderer, temporaryLog } from "./agent.js";
import { jsonRenderer } from "./json.js";
import { plainRenderer } from "./plain/renderer.js";
import { createLook } from "./style/look.js";
import { isStandard } from "./terminal/streams.js";
import { notice, screenFor } from "./terminal/terminal.js";
import { treeOn } from "./tree/renderer.js";

let rejectedMode: string | undefined;

/** The mode in code, or `TASKLIGHT_MODE` where the code says `auto`. */
export function resolveMode(option: Mode | undefined): Mode {
  if (option !== undefined && option !== "auto") return option;
  const given = process.env.TASKLIGHT_MODE || "auto";
  const mode = modes.find((name) => name === given.trim().toLowerCase());
  if (!mode && given !== rejectedMode) {
    rejectedMode = given;
    notice(`ignoring TASKLIGHT_MODE=${given}: expected one of ${modes.join(", ")}`);
  }
  return mode ?? "auto";
}

/** `logName` names the log file, for pointing at the lines that a failure has no room for. */
export function chooseRenderer(options: RunnerOptions, logName: string | undefined): Renderer | undefined {
  if (options.renderer) return options.renderer;
  const mode = resolveMode(options.mode);
  if (mode === "quiet") return undefined;
  const stream = options.stream ?? process.stderr;
  const mark = mode === "auto" && !options.stream ? nestMark() : undefined;
  const withOverflow = (renderer: Renderer): Renderer =>
    options.overflow === "drop" ? dropping(renderer, stream) : renderer;
  if (mode === "json" || mark) return withOverflow(jsonRenderer(stream, mark, options.signals !== false));
  const isForAgent = mode === "auto" && isAgent();
  const ownLog = isForAgent && logName === undefined ? temporaryLog() : undefined;
  const look = createLook(stream, options, mode === "verbose", logName ?? ownLog?.name);
  if (mode === "tty" || (mode !== "plain" && mode !== "brief" && canAnimate(stream)))
    return treeOn(stream)(look);
  // With no file to hold the lines that brief mode leaves out, an agent gets them all.
  const isShortened = isForAgent && look.logName !== undefined;
  const plain = withOverflow(plainRenderer(stream, look, options, mode === "brief" || isShortened));
  return isShortened ? agentRenderer(plain, stream, look, ownLog) : plain;
}

/** The mark for each event, if a parent asked for events and stderr may still lead to it. */
function nestMark(): string | undefined {
  const mark = process.env[NEST_VARIABLE];
  if (!mark || !isStandard(process.stderr) || !isPipe(2)) return undefined;
  // A parent that cannot take events out of stdout names the one pipe that is safe, by the mark and its inode.
  const only = process.env.TASKLIGHT_NEST_PIPE;
  return !only?.startsWith(mark) || only === mark + statDescriptor(2).ino ? mark : undefined;
}

/** Drops log lines while the reader is far behind. */
function dropping(renderer: Renderer, stream: OutputStream): Renderer {
  const { outlet } = screenFor(stream);
  outlet.neverWaits = true;
  return {
    ...renderer,
    handle(event) {
      if (event.type !== "log" || !outlet.drops(event.message)) renderer.handle(event);
    },
  };
}
