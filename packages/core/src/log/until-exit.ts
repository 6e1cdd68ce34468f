import { lifetime } from "../base/process/lifetime.js";

/** Calls `finish` if the process exits, or a signal ends it, before the returned function is called. */
export function finishBeforeExit(finish: () => void): () => void {
  const onSignal = (): void => {
    if (lifetime().stopReason) finish();
  };
  lifetime().onExit(finish);
  // Something opened by a clean-up must not hold up the shutdown that is under way.
  if (!lifetime().stopReason) lifetime().watch(onSignal);
  return () => {
    lifetime().offExit(finish);
    lifetime().unwatch(onSignal);
  };
}
