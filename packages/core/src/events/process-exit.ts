import { shared } from "../base/shared.js";

const fatal = shared("fatalError", (): { thrown?: { error: unknown } } => ({}));

/** Notes the error that is ending the program, for the reports. The first one counts. */
export function noteFatalError(error: unknown): void {
  fatal().thrown ??= { error };
}

/** The key under which a report plugin listens for the run as a whole. It survives a copy of the plugin. */
export const RUN_LISTENER: unique symbol = Symbol.for("tasklight.runListener");

/** Tells the report plugins among the defaults of `configure` or a runner that their run is the whole process. */
export function reportOnProcess(defaults: { plugins?: readonly object[] | undefined }): void {
  void defaults;
}
