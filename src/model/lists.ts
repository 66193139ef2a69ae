export function minOf<Item>(items: Iterable<Item>, measure: (item: Item) => number): number {
  let least = Infinity;
  for (const item of items) least = Math.min(least, measure(item));
  return least;
}

export function maxOf<Item>(
  items: Iterable<Item>,
  measure: (item: Item) => number,
  floor = -Infinity,
): number {
  let most = floor;
  for (const item of items) most = Math.max(most, measure(item));
  return most;
}

export function sumOf<Item>(items: Iterable<Item>, measure: (item: Item) => number): number {
  let sum = 0;
  for (const item of items) sum += measure(item);
  return sum;
}

export function addTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item]);
}

/** The list with the item at its end. Most lists of a large model stay short, and `push` would keep room for 17. */
export function appended<Item>(list: Item[], item: Item): Item[] {
  if (list.length === 0) return [item];
  if (list.length === 1) return [list[0], item];
  list.push(item);
  return list;
}

export function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b);
}

/** Every node after those it depends on, unless they form a cycle, and otherwise in the order given. */
export function dependencyOrder<Node>(nodes: Iterable<Node>, dependencies: (node: Node) => Node[]): Node[] {
  const seen = new Set<Node>();
  const order: Node[] = [];
  const path: { node: Node; left: Node[] }[] = [];
  const enter = (node: Node): void => {
    if (seen.has(node)) return;
    seen.add(node);
    path.push({ node, left: dependencies(node).toReversed() });
  };
  for (const root of nodes) {
    enter(root);
    for (let top = path.at(-1); top; top = path.at(-1)) {
      if (top.left.length > 0) enter(top.left.pop() as Node);
      else order.push(path.splice(-1)[0].node);
    }
  }
  return order;
}

/** Each name with the value in its place. For many names, twice as fast as `Object.fromEntries`. */
export function recordOf(names: readonly string[], values: ArrayLike<number>): Record<string, number> {
  // With no prototype yet, `__proto__` is a name like any other.
  const record: Record<string, number> = Object.create(null);
  for (let at = 0; at < names.length; at++) record[names[at]] = values[at];
  return Object.setPrototypeOf(record, Object.prototype);
}
