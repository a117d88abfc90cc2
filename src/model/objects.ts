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

/** Remembers the latest call only, so the same arguments give the very same object and memory stays bounded. */
export function rememberLast<Args extends unknown[], Result>(
  make: (...args: Args) => Result,
): (...args: Args) => Result {
  let last: { args: Args; result: Result } | undefined;
  return (...args) => {
    if (!last || last.args.some((arg, index) => arg !== args[index])) last = { args, result: make(...args) };
    return last.result;
  };
}
