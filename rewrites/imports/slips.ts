// Finds reasons not to add an import for an undeclared name, even if a suitable one exists. The name may be a slip,
// that is, a typing mistake for a declared name. Or the new import would clash with a name that the file declares.

import type { Token } from "../../lexer/tokens.js";
import { addTo, groupBy } from "../../src/base/collections.js";
import { isOneSlipApart, nearestWord } from "../../src/base/nearest-word.js";
import { membersOf } from "../../src/project/types/declarations.js";
import type { Unit } from "../../src/project/types/project.js";
import { type Binding, BindingKind, isVisibleAt } from "../../src/semantic/model.js";
import type { SourceFile } from "../../src/semantic/source-file.js";
import { Kind, type Node } from "../../src/syntax/ast.js";
import type { Candidate, Missing } from "./candidates.js";
import { fitOf } from "./fit.js";
import { isEstablished } from "./ranking.js";

/**
 * Finds a declared name for which the undeclared name may be a typo. The declared name must be in scope at every use of
 * the undeclared name, and must have the members and parameters that those uses need.
 */
export function likelyMeant(
  unit: Unit,
  { name, uses }: Missing,
  candidate: Pick<Candidate, "fit" | "witnesses">,
): Binding | undefined {
  const { tokens } = unit.file;
  // A name that is used twice, or that other files import, is unlikely to be a typing mistake.
  const isDeliberate = uses.length > 1 || candidate.witnesses.length > 0;
  // An unused constant with a similar name is normally a hint of a typo. It is no such hint if many files import the
  // undeclared name: the user then probably does mean `Vec2f`, although the file has an unused `Vec2i`.
  const isHabit = isEstablished(candidate);
  return bindingsLike(unit.file, name, uses[0]).find((binding) => {
    if (!isVisibleAt(binding, uses[0]) || !isVisibleAt(binding, uses[uses.length - 1])) return false;
    const other = tokens.name(binding.name);
    const isIdle = binding.uses === 0 && (binding.checked || (binding.node.kind === Kind.VarDecl && !isHabit));
    if (isDeliberate && !isIdle && !binding.checked) return false;
    // An undeclared `File` beside a variable `file` is more likely its type than a typo, so the first letters must
    // agree in case. An unused local or parameter is exempt from that, and may be further off than one typo.
    const isSameSort = /^[A-Z]/.test(name) === /^[A-Z]/.test(other);
    const isNear =
      (isSameSort && isOneSlipApart(name, other)) || (isIdle && binding.checked && nearestWord(name, [other]));
    const fit = isNear ? fitOf(unit, unit.typeOf(binding), uses) : "wrong";
    return fit === "proved" || (fit === "possible" && (isIdle || candidate.fit !== "proved"));
  });
}

/**
 * With fewer uses of undeclared names than this, scanning all declared names for each undeclared one is quicker than
 * building an index.
 */
const LEAST_USES_FOR_INDEX = 200;

/**
 * Returns the bindings that are worth comparing with `name`, in their original order. They include at least those whose
 * name is one typo away, and the unused locals of the scopes around `use`.
 */
function bindingsLike(file: SourceFile, name: string, use: Token): readonly Binding[] {
  const { liveness, nodeIndex } = file;
  if (liveness.undeclared.length < LEAST_USES_FOR_INDEX) return liveness.bindings;
  const { byRemnant, unusedByScope } = file.once(indexBindings);
  const found = remnantsOf(name).flatMap((remnant) => byRemnant.get(remnant) ?? []);
  for (let scope: Node | undefined = nodeIndex.nodeAt(use); scope; scope = nodeIndex.parentOf(scope))
    found.push(...(unusedByScope.get(scope) ?? []));
  return found.sort((a, b) => a.index - b.index);
}

function indexBindings({ tokens, liveness: { bindings } }: SourceFile): BindingIndex {
  const byRemnant = new Map<string, Binding[]>();
  for (const binding of bindings)
    for (const remnant of remnantsOf(tokens.name(binding.name))) addTo(byRemnant, remnant, binding);
  const unused = bindings.filter(({ uses, checked }) => uses === 0 && checked);
  return { byRemnant, unusedByScope: groupBy(unused, ({ scope }) => scope) };
}

interface BindingIndex {
  readonly byRemnant: ReadonlyMap<string, Binding[]>;
  readonly unusedByScope: ReadonlyMap<Node, Binding[]>;
}

/**
 * Returns `word` in lower case, and each string made by deleting one of its letters: `Foo` gives `foo`, `oo`, `fo` and
 * `fo`. Two words that are one typo apart have one of these in common.
 */
function remnantsOf(word: string): string[] {
  const lower = word.toLowerCase();
  return [lower, ...Array.from(lower, (_, at) => lower.slice(0, at) + lower.slice(at + 1))];
}

/** Returns the token of a local, field or declaration that would clash with a new top-level `const name`, if any. */
export function clashingName({ file, root }: Unit, name: string): Token | undefined {
  const { tokens, references } = file;
  // A declaration in an inner container may share the name, as long as no code mentions it by its bare name.
  const binding = references
    .declaredIn(name, -1, tokens.count)
    .find(({ kind, uses, discards }) => kind !== BindingKind.Declaration || uses + discards > 0);
  const field = membersOf(root).fields.get(name);
  return binding?.name ?? (field?.type && field.first);
}
