import { isOn } from "../../base/environment.js";
import { cleanLines } from "../../base/text/clean.js";
import type { Renderer } from "../../events/types.js";
import type { OutputStream, RunnerOptions } from "../../types/options.js";
import type { Look } from "../style/look.js";
import { perStream, screenFor } from "../terminal/terminal.js";
import { Annotations, type Level } from "./annotations.js";
import { CI_SYSTEMS } from "./ci-systems.js";
import { FoldingDialect } from "./folding.js";
import { Journal } from "./journal.js";
import { clockStamp } from "./stamp.js";
import type { Dialect, LineStyle } from "./task.js";

type System = keyof typeof CI_SYSTEMS;

interface Format {
  dialect: Dialect;
  annotations?: Annotations | undefined;
}

/** What plain renderers on one stream share, so that paths and folds hold across them. */
const stateOn = perStream("plain", (stream) => ({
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
  const system = systemOf(options.ci);
  formats[system] ??= createFormat(system, stream, journal);
  const { dialect, annotations } = formats[system];
  const style: LineStyle = {
    ...look,
    position: screen.position,
    isBrief,
    dialect,
    stamp: options.timestamps === false ? () => "" : clockStamp(look.paint.muted),
    clean: (text) => cleanLines(text, look.paint.color),
  };
  return {
    handle(event) {
      if (annotations) annotations.handle(event, style, () => journal.handle(event, style));
      else journal.handle(event, style);
    },
    flush() {
      journal.rest();
      screen.flush();
    },
  };
}

function systemOf(option: RunnerOptions["ci"]): System | "none" {
  if (option !== undefined && option !== "auto") return option || "none";
  return (
    (Object.keys(CI_SYSTEMS) as System[]).find((name) => isOn(process.env[CI_SYSTEMS[name].variable])) ??
    "none"
  );
}

function createFormat(system: System | "none", stream: OutputStream, journal: Journal): Format {
  const screen = screenFor(stream);
  const pass: Dialect["log"] = (_task, text, time) => screen.print(stream, text, time);
  if (system === "none") return { dialect: { log: pass, note: pass, headline: pass } };
  screen.isReadForCommands ||= system !== "gitlab";
  const syntax = CI_SYSTEMS[system].syntax();
  const send = (level: Level, title: string, message: string, time: number): void => {
    const command = syntax.annotation?.(level, title, message);
    if (command) screen.command(stream, command, time);
  };
  const annotations = syntax.annotation && new Annotations(journal, send, stream);
  return { dialect: new FoldingDialect(syntax, stream, screen), annotations };
}
