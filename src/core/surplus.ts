/** The items of `these` that are left once each of `those` has cancelled one with the same key. */
export function surplus<Item>(these: Item[], those: Item[], keyOf: (item: Item) => unknown = (item) => item): Item[] {
  const counts = new Map<unknown, number>();
  for (const key of those.map(keyOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return these.filter((item) => {
    const key = keyOf(item);
    const count = counts.get(key) ?? 0;
    counts.set(key, count - 1);
    return count <= 0;
  });
}
