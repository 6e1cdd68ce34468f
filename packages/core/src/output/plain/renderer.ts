import { isOn } from "../../base/environment.js";
import { cleanLines } from "../../base/text/clean.js";
import type { Renderer } from "../../events/types.js";
import type { OutputStream, RunnerOptions } from "../../types/options.js";
import type { Look } from "../style/look.js";
import type { Screen } from "../terminal/screen.js";
import { screenFor } from "../terminal/terminal.js";
import { azure } from "./azure.js";
import type { Dialect, LineStyle } from "./entry.js";
import { FoldingDialect } from "./folding.js";
import { github } from "./github.js";
import { gitlab } from "./gitlab.js";
import { Journal } from "./journal.js";
import { clockStamp } from "./stamp.js";

const SYSTEMS = {
  github: { variable: "GITHUB_ACTIONS", syntax: github },
  gitlab: { variable: "GITLAB_CI", syntax: gitlab },
  azure: { variable: "TF_BUILD", syntax: azure },
};

type System = keyof typeof SYSTEMS;

/** What plain renderers on one stream share, so that paths and folds hold across them. */
const byStream = new WeakMap<
  OutputStream,
  { journal: Journal; dialects: Map<System | undefined, Dialect> }
>();

export function plainRenderer(
  stream: OutputStream,
  look: Look,
  options: RunnerOptions,
  isBrief: boolean,
): Renderer {
  const screen = screenFor(stream);
  const known = byStream.get(stream) ?? {
    journal: new Journal((isLive) => (isLive ? screen.open(stream) : screen.close(stream))),
    dialects: new Map<System | undefined, Dialect>(),
  };
  byStream.set(stream, known);
  const { journal, dialects } = known;
  const system = systemOf(options.ci);
  const dialect = dialects.get(system) ?? createDialect(system, stream, screen);
  dialects.set(system, dialect);

  const style: LineStyle = {
    ...look,
    stream,
    isBrief,
    dialect,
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

function systemOf(option: RunnerOptions["ci"]): System | undefined {
  if (option !== undefined && option !== "auto") return option || undefined;
  return (Object.keys(SYSTEMS) as System[]).find((name) => isOn(process.env[SYSTEMS[name].variable]));
}

function createDialect(system: System | undefined, stream: OutputStream, screen: Screen): Dialect {
  if (system) {
    screen.isReadForCommands ||= system !== "gitlab";
    return new FoldingDialect(SYSTEMS[system].syntax(), stream, screen);
  }
  const pass: Dialect["log"] = (_entry, text, time) => screen.print(stream, text, time);
  return { log: pass, note: pass, headline: pass };
}
