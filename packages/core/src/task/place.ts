import type { Context, Defaults, TaskOptions } from "../model/options.js";
import { hasMethod, invalid } from "../platform/check.js";
import { Scope } from "../runner/scope.js";
import { mergeFields } from "../text/format.js";
import { currentActivity, ownerOf } from "./context.js";
import { Handle } from "./handle.js";
import type { Traits } from "./node.js";
import type { Place } from "./tie.js";

export const NO_SIGNALS: readonly AbortSignal[] = [];

/** Who is asking: the top-level functions, or a runner. */
export interface Caller {
  defaults: Defaults;
  /** A runner's output options hold even inside another's task. Those of `configure` yield to the parent's. */
  isRunner: boolean;
}

export const topLevel: Caller = { defaults: {}, isRunner: false };

export function isContext(value: unknown): value is Context {
  return Handle.activityOf(value) !== undefined || hasMethod(value, "addEventListener");
}

/** Works out where new work goes in the tree, what it reports to and which signals cancel it. */
export function placeOf(caller: Caller, context: unknown, options: TaskOptions | undefined): Place {
  if (context !== undefined && !isContext(context)) invalid("context", context, "an AbortSignal or a Task");
  const parent = Handle.activityOf(context);
  const owner = options?.detached ? undefined : ownerOf(parent ?? currentActivity());
  const scope = Scope.derive(
    owner?.node.scope,
    owner && !caller.isRunner ? undefined : caller.defaults,
    options,
  );
  let signals = context && !parent ? [context as AbortSignal] : NO_SIGNALS;
  if (options?.signal) signals = [...signals, options.signal];
  return { owner, scope, signals };
}

export function traitsOf(options: TaskOptions | undefined, defaults: Defaults): Traits {
  return {
    transient: options?.transient ?? defaults.transient,
    meta: options?.meta && mergeFields(undefined, options.meta),
  };
}
