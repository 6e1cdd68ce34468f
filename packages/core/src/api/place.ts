import { hasMethod, invalid } from "../base/check.js";
import { mergeFields } from "../base/text/format.js";
import { rootOutput } from "../output/scope.js";
import type { Context, Defaults, TaskOptions } from "../types/options.js";
import { attemptOf, currentAttempt, parentFor } from "../work/context.js";
import type { GateMaker } from "../work/gate.js";
import type { Place, Plan } from "../work/types.js";
import { consoleCapture } from "./console.js";

export function isContext(value: unknown): value is Context {
  return attemptOf(value) !== undefined || hasMethod(value, "addEventListener");
}

/**
 * Works out where new work goes in the tree, where its events go and which signals cancel it.
 * A `runner`'s output options hold even inside another's task. Those of `configure` yield to the parent's.
 */
export function placeOf(context: unknown, call: TaskOptions | undefined, runner?: Defaults): Place {
  if (context !== undefined && !isContext(context)) invalid("context", context, "an AbortSignal or a Task");
  const named = attemptOf(context);
  const surrounding = call?.detached ? undefined : (named ?? currentAttempt());
  const parent = parentFor(surrounding);
  // A body that timed out or was canceled must not go on to its next step as if nothing had happened.
  const abandoned = !parent && surrounding?.isAbandoned ? surrounding : undefined;
  const outer = (parent ?? abandoned)?.task.output;
  const output = outer?.with(call, runner) ?? rootOutput(call, runner, consoleCapture);
  const signals: AbortSignal[] = [];
  if (context && !named) signals.push(context as AbortSignal);
  if (abandoned) signals.push(abandoned.signal);
  if (call?.signal) signals.push(call.signal);
  return { parent, output, signals };
}

export function planOf(call: TaskOptions | undefined, defaults: Defaults): Plan {
  const retry = call?.retry ?? defaults.retry;
  const limits = call?.limit && ([call.limit].flat() as unknown as GateMaker[]);
  return {
    timeout: call?.timeout ?? defaults.timeout,
    grace: call?.grace ?? defaults.grace,
    transient: call?.transient ?? defaults.transient,
    retry: typeof retry === "number" ? { times: retry } : retry,
    skip: call?.skip,
    unit: call?.unit,
    key: call?.key,
    gate: limits?.[0]?.makeGate(limits),
    collapse: call?.collapse,
    meta: call?.meta && mergeFields(undefined, call.meta),
  };
}
