/** `npm version` sets this, with the version of each package. */
export const VERSION = "0.3.0";

/** A key for `Symbol.for` that every copy of this release knows, and no other release. */
export function releaseKey(name: string): string {
  return `tasklight@${VERSION} ${name}`;
}

/** One value for all copies of this release. Each copy has classes of its own, so `instanceof` cannot be used on it. */
export function shared<T>(name: string, create: () => T): () => T {
  return onGlobal(releaseKey(name), create);
}

/** As `shared`, with one value for each object, such as a stream. */
export function sharedPer<Key extends object, T>(name: string, create: (key: Key) => T): (key: Key) => T {
  const values = shared(name, () => new WeakMap<Key, T>());
  return (key) => {
    if (!values().has(key)) values().set(key, create(key));
    return values().get(key) as T;
  };
}

/** All that different releases in one process have in common. It is plain data, so that none runs another's code. */
interface AllReleases {
  /** Every secret, in the order of registration. None is ever removed. */
  readonly secrets: Set<string>;
  /** Tasklight's listeners on `process`, which must not be taken for the program's own. */
  readonly listeners: WeakSet<object>;
  /** How many releases are still cleaning up after a signal. The last one ends the process. */
  stopping: number;
}

export const allReleases: () => AllReleases = onGlobal("tasklight", () => ({
  secrets: new Set(),
  listeners: new WeakSet(),
  stopping: 0,
}));

function onGlobal<T>(key: string, create: () => T): () => T {
  const registry = globalThis as Record<symbol, T | undefined>;
  let value: T | undefined;
  return () => (value ??= registry[Symbol.for(key)] ??= create());
}
