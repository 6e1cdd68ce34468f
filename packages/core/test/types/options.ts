// Compiled against the packed package by test/tarballs.test.ts, and never run.
import { configure, group, labels, type Summary, service, wrap } from "tasklight";
import type { QueuedRow } from "tasklight/adapter";
import { createLogger, type LiveState, log } from "tasklight/log";
import { input } from "tasklight/prompt";
import { themeByName } from "tasklight/themes";

declare const flags: { timeout?: number; name?: string; onFinish?: (summary: Summary) => void };
declare const anyName: string;
declare const someState: Partial<LiveState>;

configure({ timeout: flags.timeout, theme: flags.name, spinner: flags.name, onFinish: flags.onFinish });
configure({ theme: { accent: flags.name, text: { info: flags.name } }, stream: process.stdout });
configure({ theme: themeByName(anyName), spinner: anyName });
createLogger({ theme: anyName, symbols: { info: flags.name } }).title("Title", { emoji: flags.name });
log.live("line", { level: undefined }).update({ color: flags.name });
log.live("line").update(someState);
await input("Name", { default: flags.name });
await service("Server", () => {}, { ready: /up/, timeout: flags.timeout });

// An option that is `undefined` does not make the value so.
export const value: number = await wrap("Task", () => 1, {
  skip: undefined,
  retry: { times: 1, when: undefined },
});
export const values: number[] = await group({ title: flags.name }).map([1], String, (_t, n) => n, {
  allowFailure: undefined,
});
export const word: string = labels.installing.running;

// @ts-expect-error A required option stays so.
configure({ retry: { times: undefined } });

declare const row: QueuedRow;
row.overrule({ state: "failed", error: new Error("Lost") });
// @ts-expect-error Work that ended by itself was not canceled.
row.overrule({ state: "canceled" });
