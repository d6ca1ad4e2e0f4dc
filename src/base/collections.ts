export function addTo<Key, Item>(groups: Map<Key, Item[]>, key: Key, item: Item): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}

export function addAllTo<Key, Item>(sets: Map<Key, Set<Item>>, key: Key, items: Iterable<Item>): void {
  const set = sets.get(key) ?? new Set();
  for (const item of items) set.add(item);
  sets.set(key, set);
}

/** Groups items by key, as `Map.groupBy` does. Node 20 lacks that function. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) addTo(groups, keyOf(item), item);
  return groups;
}

/** Wraps `compute` so that it runs at most once for each object. A result is kept for as long as its object lives. */
export function remembered<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    const found = known.get(key);
    if (found !== undefined || known.has(key)) return found as Value;
    const value = compute(key);
    known.set(key, value);
    return value;
  };
}

/** Returns `start` and every item that can be reached from it by following `links`. */
export function reachedFrom<Item>(start: Item, links: ReadonlyMap<Item, readonly Item[]>): Set<Item> {
  const reached = new Set([start]);
  // A loop over a set also visits the items that are added on the way, so this search needs no queue.
  for (const item of reached) for (const next of links.get(item) ?? []) reached.add(next);
  return reached;
}
