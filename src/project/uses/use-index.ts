// Finds, for a declaration, the places in all files of a project that use it or may use it. The index holds "words":
// the names that follow a dot, and the calls of `@field` and `@hasDecl`.

import { Tag } from "../../../lexer/tags.js";
import type { Token } from "../../../lexer/tokens.js";
import { addTo, remembered } from "../../base/collections.js";
import { type Binding, BindingKind } from "../../semantic/model.js";
import { Kind, type Node } from "../../syntax/ast.js";
import { isBuildScript } from "../modules/file-paths.js";
import { identityOf } from "../types/identity.js";
import type { Unit } from "../types/project.js";
import { projectOfOne, type WholeProject, wholeProjectAround } from "../workspace.js";
import { ANY_OWNER, COMPUTED, hasFormFor, namesOfWords, ownersAt, type Word, wordsNamed } from "./member-words.js";

/** A declared name with its file. That file must be parsed in full, including the bodies of its functions. */
export interface Declared {
  readonly unit: Unit;
  readonly binding: Binding;
}

export interface Use {
  readonly unit: Unit;
  /** The bare name, `x.name`, the literal `.name`, a `test name { … }`, or a call of `@field` or `@hasDecl`. */
  readonly node: Node;
  /**
   * False if the place may mean something else, as `x.name` may if the type of `x` is unknown or one of several. It is
   * always false for `@field` and `@hasDecl`.
   */
  readonly isSure: boolean;
}

export interface PlacedWord {
  readonly unit: Unit;
  readonly word: Word;
}

export class UseIndex {
  /** The files that may have words of each name. It is built when a name is first looked up. */
  private unitsByName: Map<string, Unit[]> | undefined;
  private readonly placesByName = new Map<string, readonly PlacedWord[]>();
  /**
   * The words by name, and then by the container in which they look that name up (the type of `x` in `x.name`). The
   * entry for a name is computed when it is first needed.
   */
  private readonly wordsByOwner = new Map<string, Map<string, PlacedWord[]>>();

  private constructor(readonly project: WholeProject) {}

  private static readonly ofProject = remembered((project: WholeProject) => new UseIndex(project));
  /** The index of one file by itself. */
  static readonly within = remembered((unit: Unit) => new UseIndex(projectOfOne(unit)));

  /** Returns the index of the project that holds `unit`, or undefined if the project's files cannot all be found. */
  static around(unit: Unit): UseIndex | undefined {
    const whole = wholeProjectAround(unit);
    return whole && UseIndex.ofProject(whole);
  }

  /** Returns the index of the project that holds `unit` or, if its files cannot all be found, that of `unit` alone. */
  static widestFor(unit: Unit): UseIndex {
    return UseIndex.around(unit) ?? UseIndex.within(unit);
  }

  /**
   * Returns an index that holds every use of a declaration: the index of its own file if it is private, and otherwise
   * that of the project. A public declaration gets undefined if the project's files cannot all be found.
   */
  static covering(declared: Declared): UseIndex | undefined {
    return isPublic(declared) ? UseIndex.around(declared.unit) : UseIndex.within(declared.unit);
  }

  /**
   * All places that use or may use a declaration. The uses by its bare name come first, and those by a computed name,
   * such as `@field(T, name)`, come last.
   */
  *usesOf({ unit: home, binding }: Declared): Generator<Use> {
    const { tokens, nodeIndex, references } = home.file;
    for (const token of references.mentionsOf(binding))
      yield { unit: home, node: nodeIndex.nodeAt(token), isSure: true };
    if (binding.kind !== BindingKind.Declaration) return;
    const identity = identityOf(home, binding.node);
    for (const name of [tokens.name(binding.name), COMPUTED]) {
      for (const owner of [identityOf(home, binding.scope), ANY_OWNER]) {
        for (const { unit, word } of this.placesByOwner(name).get(owner) ?? []) {
          if (!hasFormFor(unit, word, binding, home)) continue;
          const node = unit.file.nodeIndex.nodeAt(word);
          const meant = node.kind === Kind.BuiltinCall ? undefined : unit.resolve(node);
          // A place that resolves to something else, such as a field of the same name, is no use of this declaration.
          if (!meant || identityOf(meant.frame.unit, meant.node) === identity)
            yield { unit, node, isSure: Boolean(meant) };
        }
      }
    }
  }

  /** Returns every `.name`, `@field(x, "name")` and `@hasDecl(x, "name")`, whichever declaration it refers to. */
  placesOf(name: string): readonly PlacedWord[] {
    const known = this.placesByName.get(name);
    if (known) return known;
    if (!this.unitsByName) {
      this.unitsByName = new Map();
      for (const unit of this.project.units)
        for (const one of namesOfWords(unit.file)) addTo(this.unitsByName, one, unit);
    }
    const units = this.unitsByName.get(name) ?? [];
    const places = units.flatMap((unit) => wordsNamed(unit.file, name).map((word) => ({ unit, word })));
    this.placesByName.set(name, places);
    return places;
  }

  /**
   * Whether code that we cannot parse may use a declaration. That is so if a file with a syntax error has the name
   * anywhere in its text. For a public declaration, it is also so if `.name(` or `.name;` occurs in string literals
   * from which the build may generate a Zig file.
   */
  mayHaveUnparsedUse(declared: Declared): boolean {
    const name = declared.unit.file.tokens.name(declared.binding.name);
    const isInString = isPublic(declared) && usedInGeneratedSource(this.project).has(name);
    return isInString || this.project.unparsed.some((text) => text.includes(name));
  }

  private placesByOwner(name: string): ReadonlyMap<string, readonly PlacedWord[]> {
    let byOwner = this.wordsByOwner.get(name);
    if (byOwner) return byOwner;
    byOwner = new Map();
    for (const placed of this.placesOf(name)) {
      const owners = ownersAt(placed.unit, placed.word);
      for (const owner of owners === ANY_OWNER ? [owners] : new Set(owners)) addTo(byOwner, owner, placed);
    }
    this.wordsByOwner.set(name, byOwner);
    return byOwner;
  }
}

export function isPublic({ unit, binding }: Declared): boolean {
  return unit.file.tokens.tags[binding.node.first] === Tag.Pub;
}

/** The members that are called or given an alias, as in `.name(` and `.name;`, in the Zig source that strings hold. */
const usedInGeneratedSource = remembered(({ units }: WholeProject): ReadonlySet<string> => {
  return new Set(units.flatMap(sourceStringsIn).flatMap((text) => text.match(/(?<=\.)\w+(?=[(;])/g) ?? []));
});

/**
 * Returns a file's string literals outside tests, if they may be Zig source that is written to a file. That is assumed
 * in a build script, and in any other file where one of them has an `@import`, which such source needs in order to
 * reach the project.
 */
function sourceStringsIn({ path, file }: Unit): string[] {
  const { tokens } = file;
  const strings = [...tokens.withTag(Tag.String), ...tokens.withTag(Tag.StringLine)];
  const isOutsideTests = (token: Token): boolean => !file.nodeIndex.enclosing(file.nodeIndex.nodeAt(token), Kind.Test);
  const isGenerator =
    isBuildScript(path) || strings.some((token) => tokens.slice(token).includes("@import(") && isOutsideTests(token));
  return isGenerator ? strings.filter(isOutsideTests).map((token) => tokens.slice(token)) : [];
}
