/** Puts `around` in the place of one object's method, for facts that Node has no event for. Returns an undo. */
export function intercept<Name extends string>(
  object: Record<Name, (...args: never[]) => unknown>,
  name: Name,
  around: (args: unknown[], call: (...args: unknown[]) => unknown) => unknown,
): () => void {
  const original = object[name];
  const call = (...args: unknown[]): unknown => Reflect.apply(original, object, args);
  const replacement = (...args: unknown[]): unknown => around(args, call);
  object[name] = replacement;
  return () => {
    if (object[name] === replacement) object[name] = original;
  };
}
