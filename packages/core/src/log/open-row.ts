import { lifetime } from "../base/process/lifetime.js";
import { readEnvironmentSecrets } from "../base/text/environment-secrets.js";
import { cutToWidth } from "../base/text/width.js";
import { steady } from "../base/time.js";
import type { Region } from "../output/terminal/live-area.js";
import { screenFor } from "../output/terminal/terminal.js";
import type { MessageLook, Settings } from "./settings.js";

/** A live line or a step that has not ended. */
export interface OpenRow {
  redraw(isMilestone: boolean): void;
  /** Takes the row away, with `replace` printing whatever stays in its place. */
  close(replace?: () => void): void;
}

/**
 * Shows `text` among the terminal's live rows, if the logger animates. `finish` is called if the process exits, or a
 * signal ends it, while the row is open.
 */
export function openRow(
  settings: Settings,
  text: (look: MessageLook, now: number, width: number) => string,
  finish: () => void,
): OpenRow {
  const stream = settings.streamFor("info");
  const screen = settings.animates(stream) ? screenFor(stream) : undefined;
  const region: Region = {
    stream,
    rows(width) {
      readEnvironmentSecrets();
      const look = settings.lookOn(stream);
      return [cutToWidth(text(look, steady(), width), width, look.symbols.ellipsis)];
    },
  };
  const onSignal = (): void => lifetime().stopReason && finish();
  lifetime().onExit(finish);
  // Something opened by a clean-up must not hold up the shutdown that is under way.
  if (!lifetime().stopReason) lifetime().watch(onSignal);
  screen?.show(region);
  return {
    redraw: (isMilestone) => screen?.refresh(Date.now(), isMilestone),
    close(replace) {
      lifetime().offExit(finish);
      lifetime().unwatch(onSignal);
      screen?.hide(region);
      replace?.();
      this.redraw(false);
    },
  };
}
