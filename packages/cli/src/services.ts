import type { ExecOptions } from "@tasklight/adapter-exec";
import { service } from "tasklight";
import type { SharedFlags } from "./flags.js";
import { type Package, readNearestPackage } from "./items/package.js";
import { type Item, resolve } from "./items/resolve.js";
import { runItem } from "./items/run-item.js";
import { isBanner } from "./items/scripts.js";
import type { Ready } from "./values.js";

export interface ServiceItem {
  item: Item;
  ready: Ready;
}

/** Pairs each `--service` with its `--ready`. */
export function resolveServices({ service: texts = [], ready: conditions = [] }: SharedFlags): ServiceItem[] {
  if (conditions.length > texts.length) throw new Error("--ready needs a --service to wait for");
  return texts.map((text, index) => {
    const ready = conditions[index];
    if (ready === undefined) throw new Error("Each --service needs a --ready: a port, a URL or /a pattern/");
    const nearest = readNearestPackage();
    const [item, ...others] = resolve(text, nearest);
    if (!item || others.length > 0)
      throw new Error(`--service takes one script, and "${text}" matches ${others.length + 1}`);
    return { item, ready: ready instanceof RegExp && nearest ? new OutputPattern(ready, nearest) : ready };
  });
}

/** Starts them in turn, since one may need the one before it. The current task stops them when it ends. */
export async function startServices(
  services: readonly ServiceItem[],
  timeout: number | undefined,
  options: ExecOptions,
): Promise<void> {
  for (const { item, ready } of services)
    await service(item.title, (task) => runItem(task, item, options), { ready, timeout });
}

/** npm prints a script's name and command line before it runs it, and those often have the awaited word in them. */
class OutputPattern extends RegExp {
  readonly #package: Package;

  constructor(pattern: RegExp, nearest: Package) {
    super(pattern);
    this.#package = nearest;
  }

  override exec(line: string): RegExpExecArray | null {
    return isBanner(this.#package, line) ? null : super.exec(line);
  }
}
