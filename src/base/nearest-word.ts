import { distance } from "fastest-levenshtein";

/**
 * Returns the candidate that `word` is most likely a misspelling of, or `undefined` if none is within `tolerance`
 * edits. Case is ignored, and of equally near candidates the first wins.
 */
export function nearestWord(word: string, candidates: Iterable<string>, tolerance?: number): string | undefined {
  // By default, words of four letters or more are allowed at least two edits, as swapping two letters counts as two.
  let limit = tolerance ?? (word.length < 4 ? 1 : Math.max(2, Math.floor(word.length / 3)));
  let best: string | undefined;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) > limit) continue;
    const edits = distance(word.toLowerCase(), candidate.toLowerCase());
    if (edits > limit) continue;
    best = candidate;
    limit = edits - 1;
  }
  return best;
}

/**
 * Tells whether two words, ignoring case, differ by at most one wrong, missing or extra letter, or one swap of
 * neighbours.
 */
export function isOneSlipApart(first: string, second: string): boolean {
  const [a, b] = [first.toLowerCase(), second.toLowerCase()];
  if (Math.abs(a.length - b.length) > 1) return false;
  const at = [...a].findIndex((letter, index) => letter !== b[index]);
  return distance(a, b) <= 1 || a.slice(0, at) + a[at + 1] + a[at] + a.slice(at + 2) === b;
}
