/**
 * One value for the whole process, even with two copies of the package loaded.
 * Other versions call into it, so its shape may only grow; a breaking change needs a new name.
 */
export function shared<T>(name: string, create: () => T): () => T {
  let value: T | undefined;
  return () => {
    if (value === undefined) {
      const registry = globalThis as Record<symbol, T | undefined>;
      const key = Symbol.for(`tasklight.${name}`);
      value = registry[key] ?? create();
      registry[key] = value;
    }
    return value;
  };
}
