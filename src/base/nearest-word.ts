import { distance } from "fastest-levenshtein";

/** The candidate that `word` is most likely a slip for. Of equals, the first. */
export function nearestWord(word: string, candidates: Iterable<string>, tolerance?: number): string | undefined {
  // Two swapped letters are two edits, and the commonest slip.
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

/** Whether two words differ at most in case, and in one letter or the order of two. */
export function isOneSlipApart(first: string, second: string): boolean {
  const [a, b] = [first.toLowerCase(), second.toLowerCase()];
  if (Math.abs(a.length - b.length) > 1) return false;
  const at = [...a].findIndex((letter, index) => letter !== b[index]);
  return distance(a, b) <= 1 || a.slice(0, at) + a[at + 1] + a[at] + a.slice(at + 2) === b;
}
