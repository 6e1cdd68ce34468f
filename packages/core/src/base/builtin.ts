const loaded = new Map<string, unknown>();

/** Loads a Node module when first needed. An `import` would cost every program the time at start-up. */
export const builtin = ((id: string): unknown => {
  if (!loaded.has(id)) loaded.set(id, process.getBuiltinModule(id));
  return loaded.get(id);
}) as typeof process.getBuiltinModule;
