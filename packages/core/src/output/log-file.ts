import { builtin } from "../base/builtin.js";
import { isOnGitHub } from "../base/environment.js";
import { cleanLinesInFull, defuseCommands, isOneCleanLine } from "../base/text/clean.js";
import type { Renderer } from "../events/types.js";
import type { OutputStream } from "../types/options.js";
import type { Dialect, LineStyle } from "./plain/entry.js";
import { Journal } from "./plain/journal.js";
import { JournalRenderer } from "./plain/journal-renderer.js";
import { isoStamp } from "./plain/stamp.js";
import { noPaint } from "./style/paint.js";
import { currentSymbols } from "./style/symbols.js";
import { notice } from "./terminal/notice.js";
import { isStandard, write } from "./terminal/write.js";

const byPath = new Map<string, Renderer>();
const byStream = new WeakMap<OutputStream, Renderer>();

/** The same target always gives the same renderer, so that naming it twice does not double its lines. */
export function logFileRenderer(target: string | OutputStream): Renderer {
  if (typeof target !== "string") {
    const renderer = byStream.get(target) ?? streamLog(target);
    byStream.set(target, renderer);
    return renderer;
  }
  const path = builtin("node:path").resolve(target);
  const renderer = byPath.get(path) ?? fileLog(path);
  byPath.set(path, renderer);
  return renderer;
}

function streamLog(stream: OutputStream): Renderer {
  const onBreak = (error: unknown): void => notice("the log file stops here", error);
  const isRead = isStandard(stream) && isOnGitHub();
  return journalTo(
    (text) => write(stream, isRead ? defuseCommands(text) : text, onBreak),
    new Journal(() => {}),
  );
}

/** Writes synchronously, so that a crash loses nothing. The file is open only while tasks are live. */
function fileLog(path: string): Renderer {
  const fs = builtin("node:fs");
  let fd: number | undefined;
  let broken = false;
  const attempt = (action: () => void): void => {
    try {
      action();
    } catch (error) {
      if (!broken) notice(`the log file ${path} stops here`, error);
      broken = true;
    }
  };
  const open = (): number => {
    fs.mkdirSync(builtin("node:path").dirname(path), { recursive: true });
    return fs.openSync(path, "a");
  };
  const append = (text: string): void => {
    if (broken) return;
    attempt(() => {
      fd ??= open();
      fs.writeFileSync(fd, text);
    });
  };
  const journal = new Journal((live) => {
    if (live || fd === undefined) return;
    attempt(() => fs.closeSync(fd as number));
    fd = undefined;
  });
  return journalTo(append, journal);
}

function journalTo(append: (text: string) => void, journal: Journal): Renderer {
  const pass: Dialect["log"] = (_entry, text) => append(text);
  const style: LineStyle = {
    paint: noPaint,
    symbols: currentSymbols(),
    summary: true,
    stacks: true,
    complete: true,
    dialect: { log: pass, note: pass, headline: pass },
    stamp: isoStamp(),
    isSafe: isOneCleanLine,
    clean: cleanLinesInFull,
  };
  return new JournalRenderer(journal, style);
}
