export const keysOf = <T extends object>(table: T): (keyof T & string)[] =>
  Object.keys(table) as (keyof T & string)[];

export function mapValues<Key extends string, From, To>(
  table: Record<Key, From>,
  convert: (value: From, key: Key) => To,
): Record<Key, To> {
  return Object.fromEntries(keysOf(table).map((key) => [key, convert(table[key], key)])) as Record<Key, To>;
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value) && !ArrayBuffer.isView(value);

/**
 * The same arguments give the very same object. Two results are kept, which bounds memory
 * and still serves a comparison, whose sides ask in turn.
 */
export function memoize<Args extends unknown[], Result>(
  make: (...args: Args) => Result,
): (...args: Args) => Result {
  let recent: { args: Args; result: Result }[] = [];
  return (...args) => {
    const known = recent.find((call) => call.args.every((arg, index) => arg === args[index]));
    const call = known ?? { args, result: make(...args) };
    if (call !== recent[0]) recent = [call, ...recent.slice(0, 1)];
    return call.result;
  };
}

/** Like `memoize`, but for any number of objects, and it lets one that is gone be freed. */
export function onceEach<From extends object, To>(make: (from: From) => To): (from: From) => To {
  const made = new WeakMap<From, To>();
  return (from) => {
    const result = made.get(from) ?? make(from);
    made.set(from, result);
    return result;
  };
}
