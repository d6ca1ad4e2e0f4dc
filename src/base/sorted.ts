// Binary search in ascending lists of numbers.

/** How many of the first `count` items of the ascending `sorted` are at most `value`. */
export function countUpTo(sorted: ArrayLike<number>, value: number, count = sorted.length): number {
  let low = 0;
  let high = count;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The items of the ascending `sorted` that are above `after` and at most `last`. */
export function between(sorted: readonly number[], after: number, last: number): number[] {
  return sorted.slice(countUpTo(sorted, after), countUpTo(sorted, last));
}

/** Whether `between` would give any. */
export function hasBetween(sorted: readonly number[], after: number, last: number): boolean {
  return countUpTo(sorted, last) > countUpTo(sorted, after);
}

/** `between`, and takes them out. */
export function takeBetween(sorted: number[], after: number, last: number): number[] {
  const from = countUpTo(sorted, after);
  return sorted.splice(from, countUpTo(sorted, last) - from);
}
