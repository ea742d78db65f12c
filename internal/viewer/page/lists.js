// Counting, ordering and grouping.

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** Orders texts as people do, with 2 before 10. */
export const inOrder = new Intl.Collator("en", { numeric: true }).compare;

/**
 * @template Key, Value
 * @param {Iterable<Value>} values
 * @param {(value: Value) => Key} keyOf
 */
export function grouped(values, keyOf) {
  /** @type {Map<Key, Value[]>} */
  const groups = new Map();
  for (const value of values) {
    const key = keyOf(value);
    const members = groups.get(key);
    if (members) members.push(value);
    else groups.set(key, [value]);
  }
  return groups;
}
