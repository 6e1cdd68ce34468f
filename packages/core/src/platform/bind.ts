/** Makes a class's methods bind themselves to an instance when first read, so that unused ones cost nothing. */
export function bindOnFirstUse(prototype: object): void {
  for (const name of Object.getOwnPropertyNames(prototype)) {
    const method: unknown = Object.getOwnPropertyDescriptor(prototype, name)?.value;
    if (name === "constructor" || typeof method !== "function") continue;
    const pin = (instance: object, value: unknown): unknown => {
      Reflect.defineProperty(instance, name, { value, writable: true, configurable: true });
      return value;
    };
    Object.defineProperty(prototype, name, {
      get() {
        return this === prototype ? method : pin(this, method.bind(this));
      },
      set(value) {
        pin(this, value);
      },
    });
  }
}
