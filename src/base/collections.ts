export function addTo<Key, Item>(groups: Map<Key, Item[]>, key: Key, item: Item): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}

/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) addTo(groups, keyOf(item), item);
  return groups;
}

/** `compute`, run at most once for each object. */
export function remembered<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as Value;
  };
}

/** `start`, and all that `links` lead to from it. */
export function reachedFrom<Item>(start: Item, links: ReadonlyMap<Item, readonly Item[]>): Set<Item> {
  const reached = new Set([start]);
  // The set grows as it is walked.
  for (const item of reached) for (const next of links.get(item) ?? []) reached.add(next);
  return reached;
}
