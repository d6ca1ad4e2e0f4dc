import { distance } from "fastest-levenshtein";
import { PRIMITIVE_NAMES } from "../../lexer/primitives.js";
import type { Token, Tokens } from "../../lexer/tokens.js";
import { isUnused, isVisibleAt, type Liveness, type Remark } from "./model.js";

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

/** A "did you mean" for an undeclared identifier. Unused names come first: they are usually the other half of the slip. */
export function suggestName(tokens: Tokens, liveness: Liveness, name: Token): Remark | undefined {
  const visible = liveness.bindings.filter((binding) => isVisibleAt(binding, name));
  const ordered = [...visible.filter(isUnused), ...visible];
  const word = nearestWord(tokens.name(name), [
    ...ordered.map((binding) => tokens.name(binding.name)),
    ...PRIMITIVE_NAMES,
  ]);
  if (word === undefined) return undefined;
  const meant = ordered.find((binding) => tokens.name(binding.name) === word);
  const unused = meant && isUnused(meant) ? ` That ${meant.kind} is unused` : "";
  return { token: meant?.name ?? name, message: `did you mean '${word}'?${unused}` };
}

export function suggestLabel(tokens: Tokens, liveness: Liveness, name: Token): Remark | undefined {
  const around = liveness.labels.map(({ node }) => node).filter((node) => node.first < name && name <= node.last);
  const word = nearestWord(
    tokens.name(name),
    around.map((node) => tokens.name(node.label)),
  );
  const meant = around.find((node) => tokens.name(node.label) === word);
  return meant && { token: meant.label, message: `did you mean '${word}'?` };
}
