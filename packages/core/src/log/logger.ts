import { describeError } from "../base/errors/describe.js";
import { shared } from "../base/shared.js";
import { cleanLines } from "../base/text/clean.js";
import { mergeFields, optionalText, toTable } from "../base/text/format.js";
import { wrapLine } from "../base/text/wrap.js";
import { peek } from "../base/values.js";
import type { ErrorInfo, Fields } from "../events/types.js";
import { isAscii } from "../output/style/symbols.js";
import { isStandard, writeBuffered } from "../output/terminal/streams.js";
import { tableLines } from "../output/views/table.js";
import { openLine } from "./live-line.js";
import { messageLines } from "./message.js";
import { Printer } from "./printer.js";
import { defaultSettings, KINDS, Settings } from "./settings.js";
import { openStep } from "./step.js";
import { styleOf } from "./style.js";
import type { Kind, Logger, LoggerOptions } from "./types.js";

/**
 * The shared logger. Its lines appear above any live tasks.
 * @example
 * log.with({ tag: "v1.4.0" }).success("Published %d files", 12);
 */
export const log: Logger = shared("log", () => loggerOn(new Printer(defaultSettings), undefined))();

/**
 * Makes a logger with its own options, apart from those of `log`.
 * @example
 * const audit = createLogger({ level: "debug", prefix: "[audit]" });
 */
export function createLogger(options?: LoggerOptions): Logger {
  const settings = new Settings();
  settings.configure(options);
  return loggerOn(new Printer(settings), undefined);
}

function loggerOn(printer: Printer, fields: Fields | undefined): Logger {
  const { settings } = printer;
  const methodFor =
    (level: Kind) =>
    (...args: unknown[]): void =>
      printer.print(level, (look, width) => messageLines({ level, args, fields }, look, width));
  const child = (added: unknown): Logger => loggerOn(printer, mergeFields(fields, added));

  return {
    trace: methodFor("trace"),
    debug: methodFor("debug"),
    info: methodFor("info"),
    success: methodFor("success"),
    activity: methodFor("activity"),
    generate: methodFor("generate"),
    warn: methodFor("warn"),
    error: methodFor("error"),
    fatal(...args) {
      printer.endStep?.("error");
      methodFor("fatal")(...args);
      // The screen sees to the process's own streams at exit.
      for (const stream of [settings.streamFor("info"), settings.streamFor("fatal")])
        if (!isStandard(stream)) writeBuffered(stream);
      return process.exit(1);
    },
    title: (text, options) =>
      printer.print("info", ({ paint, symbols }, width) => {
        const emoji = isAscii(symbols) ? undefined : optionalText(peek(options, "emoji"));
        const heading = `${emoji ? `${emoji} ` : ""}${optionalText(text) ?? ""}`;
        const lines = cleanLines(heading, paint.color).flatMap((line) => wrapLine(paint.bold(line), width));
        return printer.endsInText() ? ["", ...lines] : lines;
      }),
    blank: (kind) => printer.print(kindOrInfo(kind), () => [""]),
    write: (text, kind) => printer.write(kindOrInfo(kind), optionalText(text) ?? ""),
    get level() {
      return settings.level;
    },
    style: styleOf(settings),
    with: child,
    withError: (error) =>
      child({ error: error === undefined || error === null ? undefined : causeChain(describeError(error)) }),
    indent() {
      printer.depth++;
    },
    dedent() {
      printer.depth = Math.max(0, printer.depth - 1);
    },
    resetIndent() {
      printer.depth = 0;
    },
    step: (title) => openStep(printer, optionalText(title) ?? "", fields),
    live: (message, options) => openLine(printer, optionalText(message) ?? "", options ?? undefined, fields),
    table: (header, rows) =>
      printer.print("info", (look, width) => tableLines(toTable(header, rows), width, look)),
    configure: (options) => settings.configure(options),
  };
}

function kindOrInfo(kind: Kind | undefined): Kind {
  return kind && KINDS.includes(kind) ? kind : "info";
}

function causeChain({ message, name, cause }: ErrorInfo): string {
  return cause ? `${message || name}: ${causeChain(cause)}` : message || name;
}
