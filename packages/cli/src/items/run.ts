import type { ExecOptions } from "@tasklight/adapter-exec";
import { service } from "tasklight";
import type { SharedFlags } from "./flags.js";
import { readNearestPackage } from "./items/package.js";
import { type Item, resolve } from "./items/resolve.js";
import { runItem } from "./items/run-item.js";
import type { Ready } from "./values.js";

export type ServiceItem = Item & { ready: Ready };

/** Pairs each `--service` with its `--ready`. */
export function resolveServices({ service: texts = [], ready: conditions = [] }: SharedFlags): ServiceItem[] {
  if (conditions.length > texts.length) throw new Error("--ready needs a --service to wait for");
  return texts.map((text, index) => {
    const ready = conditions[index];
    if (ready === undefined) throw new Error("Each --service needs a --ready: a port, a URL or /a pattern/");
    const { items } = resolve(text, readNearestPackage());
    const [item] = items;
    if (!item || items.length > 1)
      throw new Error(`--service takes one script, not ${items.map(({ title }) => title).join(" and ")}`);
    return { ...item, ready };
  });
}

/** Starts them one after another, since one may need the one before it. The current task stops them when it ends. */
export async function startServices(
  services: readonly ServiceItem[],
  timeout: number | undefined,
  options: ExecOptions,
): Promise<void> {
  for (const item of services)
    await service(item.title, (task) => runItem(task, item, options), { ready: item.ready, timeout });
}
