import { type Caller, deriveScope, Scope } from "../../api/scope.js";
import { hasMethod, invalid } from "../../base/check.js";
import { mergeFields } from "../../base/text/format.js";
import type { Context, Defaults, TaskOptions } from "../../types/options.js";
import { currentActivity, ownerOf } from "./context.js";
import { Handle } from "./handle.js";
import type { Traits } from "./node.js";
import type { Place } from "./tie.js";

const NO_SIGNALS: readonly AbortSignal[] = [];

export const topLevel: Caller = { defaults: {}, isRunner: false };

export function isContext(value: unknown): value is Context {
  return Handle.activityOf(value) !== undefined || hasMethod(value, "addEventListener");
}

/** Works out where new work goes in the tree, what it reports to and which signals cancel it. */
export function placeOf(caller: Caller, context: unknown, options: TaskOptions | undefined): Place {
  if (context !== undefined && !isContext(context)) invalid("context", context, "an AbortSignal or a Task");
  const parent = context === undefined ? undefined : Handle.activityOf(context);
  const surrounding = options?.detached ? undefined : (parent ?? currentActivity());
  const owner = ownerOf(surrounding);
  // A body that timed out or was canceled must not go on to its next step as if nothing had happened.
  const abandoned = !owner && surrounding?.isAbandoned ? surrounding : undefined;
  const outer = (owner ?? abandoned)?.node.scope;
  const scope = outer ? deriveScope(outer, caller, options) : new Scope(undefined, caller, options);
  let signals = context && !parent ? [context as AbortSignal] : NO_SIGNALS;
  if (abandoned) signals = [...signals, abandoned.signal];
  if (options?.signal) signals = [...signals, options.signal];
  return { owner, scope, signals };
}

export function traitsOf(options: TaskOptions | undefined, defaults: Defaults): Traits {
  return {
    transient: options?.transient ?? defaults.transient,
    meta: options?.meta && mergeFields(undefined, options.meta),
  };
}
