import { positiveCount } from "../api/checks.js";
import { type Check, checkOptions, invalid, number, string } from "../base/check.js";
import { shared } from "../base/shared.js";
import type { Limit, LimitOptions } from "../types/limit.js";
import type { Gate, GateMaker } from "../work/gate.js";
import { watchWaits } from "../work/watch-waits.js";
import { LimitClaim } from "./claim.js";
import { Limiter } from "./limiter.js";

/** What the program holds: a `Limiter` with only its public members. */
class LimitHandle implements Limit, GateMaker {
  readonly name: string;
  readonly #limiter: Limiter;

  constructor(options: LimitOptions) {
    this.#limiter = new Limiter(options);
    this.name = this.#limiter.name;
  }

  readonly pause = (ms: number): void => {
    number("milliseconds, 0 or more", (value) => value >= 0 && value < Infinity)(ms, "argument to pause");
    if (ms > 0) this.#limiter.pause(ms);
  };

  makeGate(limits: GateMaker[]): Gate {
    if (!limits.every((one) => one instanceof LimitHandle))
      invalid("limit", limits, "limits from one release of Tasklight");
    const limiters = [...new Set(limits.map((one) => one.#limiter))].sort((a, b) => a.id - b.id);
    return (task, earlier) => new LimitClaim(task, limiters, earlier as LimitClaim | undefined);
  }
}

/** Limits can be mixed only if one scheduler serves them, so all copies of this release use the first one's code. */
const limitClass = /* @__PURE__ */ shared("limit", () => LimitHandle);

/**
 * Makes a lock, a bound on concurrency or a rate limit, which tasks share through their `limit` option.
 * @example
 * const registry = limit({ name: "the registry", concurrency: 4, rate: { count: 10, per: 1000 } });
 * await group({ limit: registry }).map(packages, publish);
 */
export function limit(options: LimitOptions): Limit {
  const per = number("milliseconds above 0", (value) => value > 0 && value < Infinity);
  const rate: Check = (value, name) => {
    checkOptions(value, { count: positiveCount, per }, name);
    positiveCount(options.rate?.count, "rate.count");
    per(options.rate?.per, "rate.per");
  };
  checkOptions(options, { name: string, concurrency: positiveCount, rate });
  if (options?.concurrency === undefined && options?.rate === undefined)
    invalid("options", options, "concurrency, rate or both");
  watchWaits();
  return new (limitClass())(options);
}
