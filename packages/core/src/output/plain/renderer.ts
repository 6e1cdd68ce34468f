import { isOn, isOnGitHub } from "../../base/environment.js";
import { cleanLines, defuseCommands, isOneCleanLine } from "../../base/text/clean.js";
import type { Renderer } from "../../events/types.js";
import type { OutputStream, RunnerOptions } from "../../types/options.js";
import { createLook } from "../style/look.js";
import type { Screen } from "../terminal/screen.js";
import { screenFor } from "../terminal/terminal.js";
import type { Dialect, LineStyle } from "./entry.js";
import { FoldingDialect } from "./folding.js";
import { github } from "./github.js";
import { gitlab } from "./gitlab.js";
import { Journal } from "./journal.js";
import { JournalRenderer } from "./journal-renderer.js";
import { clockStamp } from "./stamp.js";

type DialectName = "github" | "gitlab" | "bare";

/** What plain renderers on one stream share, so that paths and folds hold across them. */
interface Outlet {
  screen: Screen;
  journal: Journal;
  dialects: Partial<Record<DialectName, Dialect>>;
}

const outlets = new WeakMap<OutputStream, Outlet>();

export function plainRenderer(stream: OutputStream, options: RunnerOptions, verbose: boolean): Renderer {
  const { screen, journal, dialects } = outletFor(stream);
  const onGitHub = isOnGitHub();
  const name = dialectName(options.ci, onGitHub);
  const dialect = dialects[name] ?? createDialect(name, stream, screen);
  dialects[name] = dialect;

  const defuses = onGitHub || name === "github";
  const { paint, symbols, summary, stacks } = createLook(stream, options, verbose);
  const style: LineStyle = {
    paint,
    symbols,
    summary,
    stacks,
    dialect,
    complete: verbose,
    stamp: options.timestamps === false ? () => "" : clockStamp(paint.muted),
    isSafe: defuses ? (text) => isOneCleanLine(text) && !/##\[|::/.test(text) : isOneCleanLine,
    clean: (text) =>
      defuses ? cleanLines(text, paint.color).map(defuseCommands) : cleanLines(text, paint.color),
  };
  return new JournalRenderer(journal, style, screen);
}

function outletFor(stream: OutputStream): Outlet {
  let outlet = outlets.get(stream);
  if (!outlet) {
    const screen = screenFor(stream);
    const journal: Journal = new Journal((live) => (live ? screen.open(journal) : screen.close(journal)));
    outlet = { screen, journal, dialects: {} };
    outlets.set(stream, outlet);
  }
  return outlet;
}

function dialectName(option: RunnerOptions["ci"], onGitHub: boolean): DialectName {
  if (option !== undefined && option !== "auto") return option || "bare";
  return onGitHub ? "github" : isOn(process.env.GITLAB_CI) ? "gitlab" : "bare";
}

function createDialect(name: DialectName, stream: OutputStream, screen: Screen): Dialect {
  const print = (text: string, time: number): void => screen.print(stream, text, time);
  if (name !== "bare") return new FoldingDialect(name === "github" ? github() : gitlab(), print);
  const pass: Dialect["log"] = (_entry, text, time) => screen.print(stream, text, time);
  return { log: pass, note: pass, headline: pass };
}
