// Turns the matches of rows in a file into findings: one for each place, with its fix or the reason why it has none. A
// row is one migration written as data: a pattern of old code, and the new code or advice for it. A verdict is the
// result of trying one row at one place. A step is the move from one Zig release to the next, named after the later
// one.

import { Tag } from "../../../lexer/tags.js";
import type { Token } from "../../../lexer/tokens.js";
import { groupBy } from "../../../src/base/collections.js";
import type { Edit } from "../../../src/fixups/edits.js";
import { replaceRun } from "../../../src/fixups/splices.js";
import { splices } from "../../../src/fixups/table.js";
import type { Fixup } from "../../../src/markers/fixup.js";
import type { Unit } from "../../../src/project/types/project.js";
import type { Binding } from "../../../src/semantic/model.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { Kind } from "../../../src/syntax/ast.js";
import type { Journey } from "../../shared/journey.js";
import type { Finding, Rule, Want } from "../../shared/rule.js";
import { findMatches, isOnTheWay, mentionsOfAlias, type RowMatch } from "./find-matches.js";
import { droppedNames, hazardOf, needsBracesForAssignment } from "./hazards.js";
import { patternOf } from "./pattern.js";
import { editsFor } from "./placement.js";
import { releaseNames } from "./released-names.js";
import { Replacement, textOf } from "./replacement.js";
import { wantedText } from "./resources.js";
import type { RowsByStep } from "./row.js";
import { RowIndex } from "./row-index.js";

export const UNKNOWN_START = "if this code is older than that, say so with --zig-version";

/** The result of applying one row to one place: the edits, or the reason why there are none. */
interface RowVerdict extends RowMatch {
  readonly replacement?: Replacement;
  /**
   * The edits that rewrite the place. They are absent if the row only gives advice, or if the new code cannot be
   * written safely here. In the second case, `refusal` says why.
   */
  readonly edits?: readonly Edit[];
  readonly refusal?: string;
  /**
   * If the edits remove the only use of an allocator, these changes remove its local or rename its parameter to `_`.
   */
  readonly released?: readonly Fixup[];
  /** Set if the only reason for the refusal is that these values, such as an `Io`, are not in scope. */
  readonly wants?: readonly Want[];
}

/** A finding, with the row that it comes from. */
export interface RowFinding {
  readonly entry: RowMatch["entry"];
  readonly finding: Finding;
}

/** Returns the findings of all the rows in `index` for one file, in source order. */
export function rowFindings(unit: Unit, journey: Journey, index: RowIndex): RowFinding[] {
  // A match is a guess if the type before the dot is not known for sure, so that it rests on the member's name. A guess
  // is dropped if the code appears to be newer than the row's change, since the name then most likely belongs to
  // something else. A guess is always kept if the change was made by the very release that the user is upgrading to.
  const matches = findMatches(unit, index, (entry) => isOnTheWay(entry, journey)).filter(
    ({ entry: { step }, found }) => !found.isGuess || step === journey.to || journey.mayPredate(step),
  );
  const verdicts = withoutSuperfluous(unit.file, pickRows(matches));
  return separateInsertions(unit.file, keepingNamesUsed(verdicts))
    .filter(({ entry: { row }, edits }) => !row.isUnchanged && (edits || !row.isOptional))
    .sort((a, b) => a.token - b.token)
    .map((verdict) => ({ entry: verdict.entry, finding: describe(verdict, journey) }));
}

/** Makes the `check` function of a rule that consists only of rows. `rows` is not called until the first check. */
export function checkRows(rows: () => RowsByStep): Rule["check"] {
  let index: RowIndex | undefined;
  return (file, context) => {
    index ??= new RowIndex(rows());
    return rowFindings(context.unitOf(file), context.journey, index).map(({ finding }) => finding);
  };
}

/**
 * Picks one row wherever several match the same name in the code. A match whose types are known wins over one that
 * rests on a member's name alone, then the earliest release, then a hand-written row over a generated one, then the
 * longer pattern. If the winner's new code cannot be written safely, the next hand-written row that can be applied
 * takes its place. If that winner is only about deprecated code (`isOptional`), the next row of any kind does.
 */
function pickRows(matches: RowMatch[]): RowVerdict[] {
  matches.sort(
    ({ entry: a, found: x }, { entry: b, found: y }) =>
      Number(x.isGuess) - Number(y.isGuess) ||
      a.step - b.step ||
      Number(a.isDerived) - Number(b.isDerived) ||
      b.size - a.size,
  );
  const byName = new Map<Token, RowVerdict>();
  const verdicts = new Set<RowVerdict>();
  for (const match of matches) {
    const names = [match.token, ...match.found.mentions.map(({ token }) => token)];
    // A row with `isUnchanged` says only that the code is right for its own release, so it does not keep the row of a
    // later release from applying.
    const rivals = names
      .flatMap((token) => byName.get(token) ?? [])
      .filter(({ entry }) => !entry.row.isUnchanged || entry.step >= match.entry.step);
    if (rivals.some(({ refusal, entry }) => !refusal || (match.entry.isDerived && !entry.row.isOptional))) continue;
    const verdict = judge(match);
    if (!verdict.edits && rivals.some(({ entry }) => !entry.row.isOptional)) continue;
    for (const rival of rivals) verdicts.delete(rival);
    for (const token of names) byName.set(token, verdict);
    verdicts.add(verdict);
  }
  return [...verdicts];
}

function judge(match: RowMatch): RowVerdict {
  const { found, entry, token } = match;
  const { write } = entry.row;
  if (write === undefined) return match;
  const { file } = found.unit;
  if (found.node.kind === Kind.Init && found.pattern.root.kind === Kind.Field) {
    const name = /^\$\w+\.(\w+|@"[^"]*")$/.exec(write)?.[1];
    if (name) return { ...match, edits: replaceRun(file, { first: token, last: token }, name) };
    return { ...match, refusal: "it cannot simply be renamed in an initializer" };
  }
  const isBraced = patternOf(write).root.kind === Kind.Assign && needsBracesForAssignment(file, found.node);
  const replacement = new Replacement(found, { ...entry.row, write: isBraced ? `{\n    ${write};\n}` : write });
  const hazard = hazardOf(found, replacement);
  const edits = hazard ? undefined : editsFor(file, found.node, found.lists, replacement.pieces);
  // There is nothing to report if the new code has the same text as the old, which can happen when the new code's paths
  // are spelled with the file's own aliases.
  if (edits?.length === 0) return { ...match, entry: { ...entry, row: { ...entry.row, isUnchanged: true } } };
  if (edits && replacement.wants.length > 0)
    return { ...match, replacement, refusal: wantedText(replacement.wants), wants: replacement.wants };
  return { ...match, replacement, edits, refusal: edits ? undefined : (hazard ?? "a multiline string is in the way") };
}

/**
 * Drops two kinds of redundant verdict. One is about the start of a path, such as `std.fs` in `std.fs.cwd()`, when a
 * verdict about the longer path edits that start, or when the start has no fix and the longer path is reported anyway.
 * The other has no fix and is about the value of a private alias, when every use of that alias has a verdict of its
 * own.
 */
function withoutSuperfluous(file: SourceFile, verdicts: readonly RowVerdict[]): RowVerdict[] {
  const { tokens, nodeIndex } = file;
  const paths = groupBy(
    verdicts.flatMap((verdict) =>
      verdict.found.mentions.flatMap((mention) => (mention.form === "path" ? { ...mention, verdict } : [])),
    ),
    ({ node }) => node.first,
  );
  return verdicts.filter(({ found: { node }, token, edits }) => {
    const { start, end } = tokens.span(node.first, node.last);
    const outer = (paths.get(node.first) ?? []).filter((path) => node.last < path.token && node.last === token);
    const isOverwritten = outer.some(({ verdict }) =>
      verdict.edits?.some((edit) => edit.start < end && start < edit.end),
    );
    if (isOverwritten || (!edits && outer.some(({ verdict }) => !verdict.entry.row.isOptional))) return false;
    const uses = edits ? [] : mentionsOfAlias(file, node);
    const isPublic = tokens.tags[nodeIndex.parentOf(node)?.first ?? 0] === Tag.Pub;
    return uses.length === 0 || isPublic || !uses.every((use) => paths.get(use)?.some((path) => path.token === use));
  });
}

/**
 * Refuses the replacements that would together remove every use of a local or parameter, since Zig rejects an unused
 * one. The exception is an allocator with a single use, if the replacement drops no other local or parameter: the
 * replacement is made, and the allocator's local is removed or its parameter is renamed to `_`.
 */
function keepingNamesUsed(verdicts: readonly RowVerdict[]): RowVerdict[] {
  const dropped = verdicts.map(({ found, replacement, edits, wants }) =>
    replacement && (edits || wants) ? droppedNames(found, replacement) : [],
  );
  const counts = groupBy(dropped.flat(), (binding) => binding);
  const isLost = (binding: Binding): boolean => (counts.get(binding)?.length ?? 0) >= binding.uses + binding.discards;
  return verdicts.map((verdict, index) => {
    const lost = dropped[index].find(isLost);
    const name = lost && verdict.found.unit.file.tokens.slice(lost.name);
    if (!name) return verdict;
    const { unit } = verdict.found;
    const type = unit.typeOf(lost);
    const isSpare =
      lost.uses === 1 && dropped[index].length === 1 && type.kind === "library" && type.path === "std.mem.Allocator";
    if (isSpare)
      return {
        ...verdict,
        released: releaseNames(
          unit.file,
          unit.file.references.mentionsOf(lost).map((token) => ({ first: token, last: token })),
        ),
      };
    return { ...verdict, edits: undefined, wants: undefined, refusal: `that would leave '${name}' unused` };
  });
}

/**
 * Keeps two nested replacements from inserting text at the same offset, where neither order is always right. The outer
 * replacement's edits become one edit that covers its whole match and a character on each side, so that it overlaps the
 * inner replacement. Overlapping fixes are never applied together, so one of the two is made only when the rewritten
 * file is checked again.
 */
function separateInsertions({ text, tokens }: SourceFile, verdicts: readonly RowVerdict[]): RowVerdict[] {
  const taken = new Set<number>();
  const innerFirst = verdicts.toSorted(
    ({ found: { node: a } }, { found: { node: b } }) => a.last - a.first - (b.last - b.first),
  );
  return innerFirst.map((verdict) => {
    const { edits = [], found } = verdict;
    const offsets = edits.flatMap(({ start, end }) => (start === end ? start : []));
    const collides = offsets.some((offset) => taken.has(offset));
    for (const offset of offsets) taken.add(offset);
    if (!collides) return verdict;
    const { start, end } = tokens.span(found.node.first, found.node.last);
    const parts = edits.map((edit, index) => text.slice(edits[index - 1]?.end ?? start, edit.start) + edit.text);
    return {
      ...verdict,
      edits: [
        {
          start: start - 1,
          end: end + 1,
          text: text[start - 1] + parts.join("") + text.slice(edits.at(-1)?.end, end + 1),
        },
      ],
    };
  });
}

function describe(verdict: RowVerdict, journey: Journey): Finding {
  const { entry, found, token, replacement, edits, refusal } = verdict;
  const { row, step } = entry;
  const { tokens } = found.unit.file;
  const isUnsure = row.needsKnownStart && !journey.takes(step);
  const doubt = isUnsure ? UNKNOWN_START : found.isGuess ? "the type here is not known" : undefined;
  const code = replacement
    ? textOf(replacement.pieces, ({ first, last }) => abridged(tokens.slice(first, last)))
    : row.write?.replace(/^\$\w+/, "");
  const advice = [row.advice, (!row.advice || refusal) && code && `write ${code.replace(/\s*\n\s*/g, " ")}`]
    .filter(Boolean)
    .join("; ");
  const reasons = [advice || "the release notes say what took its place", refusal, doubt].filter(Boolean).join("; ");
  const finding = {
    severity: "warning",
    message: `${headline(verdict)} in 0.${step}: ${reasons}`,
    span: tokens.span(token),
  } as const;
  if (!edits) return { ...finding, givesWay: true, wants: doubt ? undefined : verdict.wants };
  const fix = {
    title: "Write it the new way",
    fixups: [...splices(edits), ...(replacement?.fixups ?? []), ...(verdict.released ?? [])],
  };
  return doubt ? { ...finding, suggestion: fix } : { ...finding, fix };
}

const LONGEST_QUOTE = 24;

function abridged(code: string): string {
  return code.length > LONGEST_QUOTE || code.includes("\n") ? "…" : code;
}

function headline({ entry: { row }, found, token }: RowVerdict): string {
  const { owner = "", name = found.unit.file.tokens.name(token) } = found.mentions[0] ?? {};
  const isBare = found.pattern.root.kind === Kind.Field;
  // `stays` tells whether the old name still exists, so that the message says "changed" and not "is gone". It does if
  // the row says so, or if the new code uses the name. For a row with only advice, the name is also assumed to exist if
  // the pattern is more than one member's name.
  const stays =
    row.keepsName ||
    (row.write === undefined ? !isBare || found.mentions.length > 1 : row.write.split(/[^\w@]+/).includes(name));
  const verb = row.isOptional ? "is deprecated" : row.needsKnownStart || stays ? "changed" : "is gone";
  return `'${owner.replace(/^.*\./, "")}${owner && "."}${name}' ${verb}`;
}
