import { type TracerProvider, trace } from "@opentelemetry/api";

/** Just short of the 10 s after which core stops waiting, and lets the next task begin. */
const STALLED_AFTER_MS = 9500;

/** The API hands out a proxy, and knows nothing of flushing; an SDK's provider does. */
type Provider = TracerProvider & { getDelegate?(): Provider; forceFlush?(): Promise<void> };

export function flushGlobalProvider(): Promise<void> | undefined {
  const proxy: Provider = trace.getTracerProvider();
  return (proxy.getDelegate?.() ?? proxy).forceFlush?.();
}

/**
 * An exporter retries for seconds when its collector is down, and every top-level task would wait for that.
 * So after one fails or stalls, flushes go on in the background until one succeeds.
 */
export function awaitedUntilFailure(flush: () => unknown): () => Promise<void> | undefined {
  let isFailing = false;
  const watch = async (flushing: unknown): Promise<void> => {
    const stall = setTimeout(() => {
      isFailing = true;
    }, STALLED_AFTER_MS).unref();
    try {
      await flushing;
      isFailing = false;
    } catch (thrown) {
      if (isFailing) return;
      isFailing = true;
      // The SDK rejects with a list: one error for each span processor.
      const cause: unknown = Array.isArray(thrown) ? thrown[0] : thrown;
      const { message, code } = Object(cause) as Partial<NodeJS.ErrnoException>;
      throw new Error(`Could not export spans: ${message || code || String(cause)}`, { cause });
    } finally {
      clearTimeout(stall);
    }
  };
  return () => {
    const flushing = flush();
    if (flushing === undefined) return undefined;
    const watched = watch(flushing);
    if (!isFailing) return watched;
    // Core has reported the first failure already.
    watched.catch(() => {});
    return undefined;
  };
}
