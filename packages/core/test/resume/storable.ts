/** One of each kind of value. fixtures/format-1.record holds these, so they are never edited either. */
export const STORABLE = {
  undefined: undefined,
  null: null,
  JSON: { text: 'é "😀"\n\t\u2028\ud800', list: [1.5, true, null, {}, []] },
  "JSON that looks encoded": ["Date", ["undefined"]],
  "a property named __proto__": JSON.parse('{ "__proto__": { "a": 1 } }'),
  "an object with no prototype": Object.assign(Object.create(null), { a: 1 }),
  "nested undefined": { a: undefined, list: [undefined] },
  numbers: [-0, Number.NaN, Infinity, -Infinity, Number.MAX_VALUE],
  BigInt: -(2n ** 80n),
  Date: new Date(1_700_000_000_123),
  Map: new Map([[{ id: 1n }, new Set([new Date(5), "a"])]]),
  Buffer: Buffer.from([0, 255, 10, 9]).subarray(1),
  Uint8Array: new Uint8Array([1, 2, 3, 4]).subarray(1, 3),
  ArrayBuffer: new Uint8Array([5, 6]).buffer,
};
