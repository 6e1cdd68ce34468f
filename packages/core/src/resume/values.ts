import { builtin } from "../base/builtin.js";
import { mask } from "../base/text/mask.js";

/** A value as JSON. Every array begins with the name of a type, so no user's value can be mistaken for another. */
export type Encoded = null | boolean | number | string | Tagged | { [name: string]: Encoded };
type Tagged = [type: string, ...parts: Encoded[]];

/** Far below the depth at which decoding would overflow the stack. */
const MAX_DEPTH = 500;
const BYTE_TYPES = ["Buffer", "Uint8Array", "ArrayBuffer"];

/** Throws, with words that follow "its value", if `value` would not come back as it is. */
export function encodeValue(value: unknown, seen?: Set<object>, depth = 0): Encoded {
  if (value === null || typeof value === "string" || typeof value === "boolean") return value;
  if (value === undefined) return ["undefined"];
  if (typeof value === "bigint") return ["BigInt", `${value}`];
  if (Object.is(value, -0)) return ["Number", "-0"];
  if (typeof value === "number") return Number.isFinite(value) ? value : ["Number", `${value}`];
  if (typeof value !== "object") throw new Error(`holds a ${typeof value}`);
  // It would come back as two objects.
  if (seen?.has(value)) throw new Error("holds one object twice, or is circular");
  if (depth >= MAX_DEPTH) throw new Error(`is nested over ${MAX_DEPTH} deep`);
  const objects = (seen ?? new Set()).add(value);
  return encodeObject(value, (part) => encodeValue(part, objects, depth + 1));
}

function encodeObject(value: object, encode: (part: unknown) => Encoded): Encoded {
  const { types } = builtin("node:util");
  const prototype = Object.getPrototypeOf(value);
  // By name, since Jest gives each test file an Object and an Array of its own.
  const type = prototype && Object.hasOwn(prototype, "constructor") ? prototype.constructor?.name : undefined;
  const withParts = (parts: Iterable<unknown>, propertyCount = 0): Encoded => {
    if (Reflect.ownKeys(value).length !== propertyCount)
      throw new Error(`holds an instance of ${type} with holes or extra properties`);
    return [type, ...Array.from(parts, encode)];
  };

  if (prototype === null) return ["NullPrototype", encodeProperties(value, encode)];
  if (type === "Object" && Object.getPrototypeOf(prototype) === null) return encodeProperties(value, encode);
  if (type === "Array" && Array.isArray(value)) return withParts(value, value.length + 1);
  if (type === "Date" && types.isDate(value)) return withParts([value.getTime()]);
  if (type === "Set" && types.isSet(value)) return withParts(value);
  if (type === "Map" && types.isMap(value)) return withParts(value);
  if (BYTE_TYPES.includes(type) && (types.isUint8Array(value) || types.isArrayBuffer(value)))
    return [type, Buffer.from(value as Uint8Array).toString("base64")];
  throw new Error(`holds an instance of ${type || "a class"}`);
}

function encodeProperties(value: object, encode: (part: unknown) => Encoded): Encoded {
  // Not by assignment, which would take a property named __proto__ for the prototype.
  return Object.fromEntries(
    Reflect.ownKeys(value).map((name) => {
      const property = Object.getOwnPropertyDescriptor(value, name);
      if (typeof name === "symbol" || !property?.enumerable || !("value" in property))
        throw new Error("holds a getter, a symbol or a property that is not enumerable");
      return [name, encode(property.value)];
    }),
  );
}

const DECODERS: Record<string, (parts: unknown[]) => unknown> = {
  undefined: () => undefined,
  Number: ([text]) => Number(text),
  BigInt: ([digits]) => BigInt(digits as string),
  Date: ([time]) => new Date(time as number),
  Array: (items) => items,
  Set: (items) => new Set(items),
  Map: (pairs) => new Map(pairs as [unknown, unknown][]),
  NullPrototype: ([object]) => Object.setPrototypeOf(object, null),
  Buffer: ([base64]) => Buffer.from(base64 as string, "base64"),
  Uint8Array: ([base64]) => new Uint8Array(Buffer.from(base64 as string, "base64")),
  ArrayBuffer: ([base64]) => new Uint8Array(Buffer.from(base64 as string, "base64")).buffer,
};

/** Gives a new copy at each call. */
export function decodeValue(encoded: Encoded): unknown {
  if (typeof encoded !== "object" || encoded === null) return encoded;
  if (!Array.isArray(encoded))
    return Object.fromEntries(Object.entries(encoded).map(([name, part]) => [name, decodeValue(part)]));
  const [type, ...parts] = encoded;
  const decode = DECODERS[type];
  if (!decode) throw new Error(`The stored value has the unknown type ${type}`);
  return decode(parts.map(decodeValue));
}

/** Whether a registered secret is anywhere in it: in a string, a property's name, a number's digits or bytes. */
export function holdsSecret(encoded: Encoded): boolean {
  if (encoded === null || typeof encoded === "boolean") return false;
  if (typeof encoded !== "object") return mask(`${encoded}`) !== `${encoded}`;
  if (!Array.isArray(encoded)) return Object.entries(encoded).some((pair) => pair.some(holdsSecret));
  const [type, ...parts] = encoded;
  if (BYTE_TYPES.includes(type)) return holdsSecret(Buffer.from(parts[0] as string, "base64").toString());
  return parts.some(holdsSecret);
}
