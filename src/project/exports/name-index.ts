import { addTo } from "../../base/collections.js";

/**
 * Building the index takes about as long as this many searches through all entries. It is built only after that many
 * searches, so a short run never pays for it.
 */
const SEARCHES_PER_INDEX = 24;

/**
 * Finds the files that have a given name. `entries` maps each file's path to some data about it, and `namesIn` says
 * which names that data holds, such as the names that the file declares.
 */
export class NameIndex<Entry> {
  private searches = 0;
  private index: Map<string, string[]> | undefined;

  /** `hasName(entry, name)` must tell whether `namesIn(entry)` includes `name`. It is used until the index is built. */
  constructor(
    private readonly entries: ReadonlyMap<string, Entry>,
    private readonly namesIn: (entry: Entry) => Iterable<string>,
    private readonly hasName: (entry: Entry, name: string) => boolean,
  ) {}

  /** The paths of the files that have `name`, in the order of the entries. */
  filesWith(name: string): readonly string[] {
    if (this.searches++ === SEARCHES_PER_INDEX) this.index = this.build();
    if (this.index) return this.index.get(name) ?? [];
    const found: string[] = [];
    this.entries.forEach((entry, path) => void (this.hasName(entry, name) && found.push(path)));
    return found;
  }

  private build(): Map<string, string[]> {
    const index = new Map<string, string[]>();
    for (const [path, entry] of this.entries) for (const name of new Set(this.namesIn(entry))) addTo(index, name, path);
    return index;
  }
}

/**
 * Returns up to `count` of the sorted `paths` that sort closest to `path`, and so tend to be in nearby folders. `path`
 * itself is left out.
 */
export function nearestTo(path: string, paths: readonly string[], count: number): string[] {
  let [low, high] = [0, paths.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (paths[middle] < path) low = middle + 1;
    else high = middle;
  }
  const start = Math.max(0, Math.min(low - (count >> 1), paths.length - count));
  return paths.slice(start, start + count).filter((other) => other !== path);
}
