import { isOn } from "../../base/environment.js";
import { shared } from "../../base/shared.js";
import { cleanLines } from "../../base/text/clean.js";
import type { Renderer } from "../../events/types.js";
import type { OutputStream, RunnerOptions } from "../../types/options.js";
import type { Look } from "../style/look.js";
import type { Screen } from "../terminal/screen.js";
import { screenFor } from "../terminal/terminal.js";
import { Annotations } from "./annotations.js";
import { azure } from "./azure.js";
import { FoldingDialect } from "./folding.js";
import { github } from "./github.js";
import { gitlab } from "./gitlab.js";
import { Journal } from "./journal.js";
import { clockStamp } from "./stamp.js";
import type { Dialect, LineStyle } from "./task.js";

const SYSTEMS = {
  github: { variable: "GITHUB_ACTIONS", syntax: github },
  gitlab: { variable: "GITLAB_CI", syntax: gitlab },
  azure: { variable: "TF_BUILD", syntax: azure },
};

type System = keyof typeof SYSTEMS;

interface Format {
  dialect: Dialect;
  annotations?: Annotations | undefined;
}

/** What plain renderers on one stream share, so that paths and folds hold across them. */
const byStream = shared(
  "plain",
  () => new WeakMap<OutputStream, { journal: Journal; formats: Map<System | undefined, Format> }>(),
);

export function plainRenderer(
  stream: OutputStream,
  look: Look,
  options: RunnerOptions,
  isBrief: boolean,
): Renderer {
  const screen = screenFor(stream);
  const known = byStream().get(stream) ?? {
    journal: new Journal((isLive) => (isLive ? screen.open(stream) : screen.close(stream)), stream),
    formats: new Map<System | undefined, Format>(),
  };
  byStream().set(stream, known);
  const { journal, formats } = known;
  const system = systemOf(options.ci);
  const format = formats.get(system) ?? createFormat(system, stream, screen, journal);
  formats.set(system, format);
  const { dialect, annotations } = format;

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

function systemOf(option: RunnerOptions["ci"]): System | undefined {
  if (option !== undefined && option !== "auto") return option || undefined;
  return (Object.keys(SYSTEMS) as System[]).find((name) => isOn(process.env[SYSTEMS[name].variable]));
}

function createFormat(
  system: System | undefined,
  stream: OutputStream,
  screen: Screen,
  journal: Journal,
): Format {
  if (system) {
    screen.isReadForCommands ||= system !== "gitlab";
    const syntax = SYSTEMS[system].syntax();
    const annotations =
      syntax.annotation &&
      new Annotations(journal, (level, title, message, time) => {
        const command = syntax.annotation?.(level, title, message);
        if (command) screen.command(stream, command, time);
      });
    return { dialect: new FoldingDialect(syntax, stream, screen), annotations };
  }
  const pass: Dialect["log"] = (_task, text, time) => screen.print(stream, text, time);
  return { dialect: { log: pass, note: pass, headline: pass } };
}
