const LONGEST_WORD = 40;

/** Remembers the results for keys up to a length. When the newer half is full the older is forgotten, so what is in use stays. */
export function memoize<Result>(
  size: number,
  compute: (key: string) => Result,
  longest = LONGEST_WORD,
): (key: string) => Result {
  let [newer, older] = [new Map<string, Result>(), new Map<string, Result>()];
  return (key) => {
    if (key.length > longest) return compute(key);
    const known = newer.get(key);
    if (known !== undefined) return known;
    if (newer.size >= size / 2) [newer, older] = [new Map<string, Result>(), newer];
    // A copy, since a part of a string keeps the whole of it in memory.
    const own = ` ${key}`.slice(1);
    const result = older.get(own) ?? compute(own);
    newer.set(own, result);
    return result;
  };
}
