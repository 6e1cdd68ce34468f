/** Loads a Node module when first needed. An `import` would cost every program the time at start-up. */
export const builtin: typeof process.getBuiltinModule = process.getBuiltinModule;
