import { context, type Tracer, type TracerProvider, trace } from "@opentelemetry/api";
import type { Plugin, TaskEvent } from "tasklight";
import { type Check, check, checkOptions } from "tasklight/adapter";
import manifest from "../package.json" with { type: "json" };
import { environmentFor } from "./carriers.js";
import { awaitedUntilFailure, flushGlobalProvider } from "./flush.js";
import { knownMethods } from "./request.js";
import { TaskSpan } from "./task-span.js";

/** The options of `otel`. */
export interface OtelOptions {
  /** Makes the spans. Default: the global provider's tracer named `tasklight`. */
  tracer?: Tracer | undefined;
  /**
   * Sends batched spans when a top-level task ends, though not after an HTTP request. By default the global
   * provider's `forceFlush`; `false` leaves it to the SDK.
   */
  flush?: boolean | (() => unknown) | undefined;
}

const checks: Record<keyof OtelOptions, Check> = {
  tracer: check("a Tracer", (value) => typeof (value as Tracer | null)?.startSpan === "function"),
  flush: check("a function, true or false", (value) => ["function", "boolean"].includes(typeof value)),
};

/**
 * A plugin that makes a span of each task and titled group, with the SDK that the program has registered.
 *
 * @example
 * configure({ plugins: [otel()] });
 * await wrap("Deploy", (t) => t.fields({ region: "eu" }));
 */
export function otel(options?: OtelOptions): Plugin {
  checkOptions(options, checks);
  const { tracer, flush = true } = options ?? {};
  const send = flush && awaitedUntilFailure(flush === true ? flushGlobalProvider : flush);
  const settings = { tracer: tracer ? () => tracer : globalTracer, methods: knownMethods() };
  const live = new Map<number, TaskSpan>();
  let isFlushDue = false;

  function handle(event: TaskEvent): void {
    let span = live.get(event.id);
    if (event.type === "queue" || event.type === "start") {
      if (event.remote) return;
      if (!span) {
        const parent = event.parentId === undefined ? undefined : live.get(event.parentId);
        span = new TaskSpan(settings, event, parent);
        live.set(event.id, span);
      }
      if (event.type === "start" || span.isProducer) span.start();
    } else if (event.type !== "finish") span?.record(event);
    else if (span) {
      live.delete(event.id);
      // Core calls `flush` right after a top-level task's finish, so this flag is about that task.
      isFlushDue = !span.origin.tree.isInRequest;
      span.end(event);
    }
  }

  return {
    name: "otel",
    handle,
    around(task, run) {
      const span = live.get(task.id);
      return span ? context.with(span.context, run) : run();
    },
    env(task) {
      const span = live.get(task.id);
      return span && environmentFor(span.innermostContext());
    },
    flush() {
      if (!isFlushDue || !send) return undefined;
      isFlushDue = false;
      return send();
    },
  };
}

let known: { provider: TracerProvider; tracer: Tracer } | undefined;

/** The SDK may be registered, or replaced, after the plugin is made. */
function globalTracer(): Tracer {
  const provider = trace.getTracerProvider();
  if (known?.provider !== provider)
    known = { provider, tracer: provider.getTracer("tasklight", manifest.version) };
  return known.tracer;
}
