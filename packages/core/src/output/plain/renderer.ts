import { isOn } from "../../base/environment.js";
import { sharedPer } from "../../base/shared.js";
import { cleanLines } from "../../base/text/clean.js";
import type { Renderer } from "../../events/types.js";
import type { OutputStream, RunnerOptions } from "../../types/options.js";
import type { Look } from "../style/look.js";
import { isStandard } from "../terminal/streams.js";
import { screenFor } from "../terminal/terminal.js";
import { failureAnnotator } from "./annotations.js";
import { CI_SYSTEMS } from "./ci-systems.js";
import { foldingDialect } from "./folding.js";
import { Journal } from "./journal.js";
import { clockStamp, type Dialect, type LineStyle } from "./task.js";

type System = keyof typeof CI_SYSTEMS;
type Format = Pick<LineStyle, "dialect" | "onFailuresEnd">;

/** What plain renderers on one stream share, so that paths and folds hold across them. */
const stateOn = sharedPer("plain", (stream: OutputStream) => ({
  journal: new Journal((isLive) => screenFor(stream)[isLive ? "open" : "close"](stream), stream),
  formats: {} as Partial<Record<System | "none", Format>>,
}));

export function plainRenderer(
  stream: OutputStream,
  look: Look,
  options: RunnerOptions,
  isBrief: boolean,
): Renderer {
  const screen = screenFor(stream);
  const { journal, formats } = stateOn(stream);
  const system = systemOf(options.ci) || "none";
  formats[system] ??= createFormat(system, stream);
  const style: LineStyle = {
    ...look,
    ...formats[system],
    position: screen.position,
    isBrief,
    stamp: options.timestamps === false ? () => "" : clockStamp(look.paint.muted),
    clean: (text) => cleanLines(text, look.paint.color),
  };
  return {
    handle: (event) => journal.handle(event, style),
    flush() {
      journal.rest();
      screen.flush();
    },
  };
}

function systemOf(option: RunnerOptions["ci"] = "auto"): System | false | undefined {
  if (option !== "auto") return option;
  return (Object.keys(CI_SYSTEMS) as System[]).find((name) => isOn(process.env[CI_SYSTEMS[name].variable]));
}

function createFormat(system: System | "none", stream: OutputStream): Format {
  const screen = screenFor(stream);
  const pass: Dialect["log"] = (_task, text, time, count) => screen.print(stream, text, time, false, count);
  if (system === "none") return { dialect: { log: pass, note: pass, headline: pass } };
  screen.isReadForCommands ||= system !== "gitlab";
  const syntax = CI_SYSTEMS[system].syntax();
  const dialect = foldingDialect(syntax, stream);
  // A stream of the program's own may be closed by the time that the process exits.
  return { dialect, onFailuresEnd: syntax.annotation && failureAnnotator(dialect, isStandard(stream)) };
}
