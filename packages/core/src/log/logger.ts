import { describeError } from "../base/errors/describe.js";
import { cleanLines } from "../base/text/clean.js";
import { mergeFields, optionalText, toTable } from "../base/text/format.js";
import { peek } from "../base/values.js";
import type { ErrorInfo, Fields } from "../events/types.js";
import { isAscii } from "../output/style/symbols.js";
import { drainBacklog } from "../output/terminal/write.js";
import { tableLines } from "../output/views/table.js";
import { Line } from "./live-line.js";
import { argumentLines, messageLines } from "./message.js";
import { Printer } from "./printer.js";
import { defaultSettings, Settings } from "./settings.js";
import { openStep } from "./step.js";
import type { Kind, Logger, LoggerOptions } from "./types.js";

export const log: Logger = loggerOn(new Printer(defaultSettings), undefined);

export function createLogger(options?: LoggerOptions): Logger {
  const settings = new Settings();
  settings.configure(options);
  return loggerOn(new Printer(settings), undefined);
}

function loggerOn(printer: Printer, fields: Fields | undefined): Logger {
  const { settings } = printer;
  const say =
    (kind: Kind) =>
    (...args: unknown[]): void =>
      printer.print(kind, (look) => messageLines({ kind, text: argumentLines(args, look), fields }, look));
  const child = (added: unknown): Logger => loggerOn(printer, mergeFields(fields, added));

  return {
    trace: say("trace"),
    debug: say("debug"),
    info: say("info"),
    success: say("success"),
    activity: say("activity"),
    generate: say("generate"),
    warn: say("warn"),
    error: say("error"),
    fatal(...args) {
      printer.endStep?.(true);
      say("fatal")(...args);
      for (const kind of ["info", "fatal"] as const) drainBacklog(settings.streamFor(kind));
      return process.exit(1);
    },
    title: (text, options) =>
      printer.print("info", ({ paint, symbols }) => {
        const emoji = isAscii(symbols) ? undefined : optionalText(peek(options, "emoji"));
        const lines = cleanLines(`${emoji ? `${emoji} ` : ""}${optionalText(text) ?? ""}`, paint.color).map(
          paint.bold,
        );
        return printer.endsInText() ? ["", ...lines] : lines;
      }),
    blank: () => printer.print("info", () => [""]),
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
    live: (message, options) => new Line(printer, optionalText(message) ?? "", options ?? undefined, fields),
    table: (header, rows) =>
      printer.print("info", (look, width) => tableLines(toTable(header, rows), width, look)),
    configure: (options) => settings.configure(options),
  };
}

function causeChain({ message, name, cause }: ErrorInfo): string {
  return cause ? `${message || name}: ${causeChain(cause)}` : message || name;
}
