// Finds the declarations and files that are guarded: they are used only behind a check of the Zig release, such as
// `if (builtin.zig_version.minor < 15)`. A `Reach` is the set of releases that can get to some code.

import { Tag } from "../../../lexer/tags.js";
import type { Token } from "../../../lexer/tokens.js";
import type { Run } from "../../../src/fixups/splices.js";
import { fileNameOf, withSlashes } from "../../../src/project/modules/file-paths.js";
import { identityOf } from "../../../src/project/types/identity.js";
import type { Unit } from "../../../src/project/types/project.js";
import { candidatesFor } from "../../../src/project/types/resolve.js";
import { isKnown } from "../../../src/project/types/types.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { type Fn, Kind, type Node, type VarDecl } from "../../../src/syntax/ast.js";
import { builtinCalls } from "../../../src/syntax/queries.js";
import type { Checks } from "./checks.js";
import { EVERY_RELEASE, intersection, isRestricted, NO_RELEASE, type Reach, SOME_RELEASES, union } from "./reach.js";
import type { Sources } from "./sources.js";

/** Something that code can refer to: a declaration in a container, or a whole file, for which `node` is the root. */
interface OuterDeclaration {
  readonly unit: Unit;
  readonly node: Node;
}

interface Mention {
  readonly unit: Unit;
  readonly token: Token;
}

/**
 * If more declarations and files than this use a declaration, directly or through one another, the search stops and
 * assumes that every release reaches that declaration.
 */
const MAX_USERS = 100;

/** The usual names of files from which a build starts. */
const ROOT_FILE = /^(?:main|root|lib|build|tests?)\.zig$/;

export class GuardedDeclarations {
  /**
   * The releases that can get to each guarded declaration. The key is the declaration's `identityOf`, which stays the
   * same when its file is edited.
   */
  private readonly reaches = new Map<string, Reach>();

  /** `checks` holds the version checks of each file that has any. `roots` are the files from which the build starts. */
  constructor(
    private readonly sources: Sources,
    private readonly checks: ReadonlyMap<Unit, Checks>,
    private readonly roots: readonly string[],
  ) {
    const pending: [Unit, Run][] = [...checks].flatMap(([unit, { regions }]) =>
      regions.map((region): [Unit, Run] => [unit, region]),
    );
    const judged = new Set<Node>();
    // The loop also visits the guarded declarations that it adds, since what they name may be guarded in turn.
    for (const [unit, code] of pending) {
      for (const holder of namedIn(unit, code)) {
        if (judged.has(holder.node) || !sources.texts.has(holder.unit.path)) continue;
        judged.add(holder.node);
        const reach = this.reachOfUsers(holder);
        if (!isRestricted(reach)) continue;
        this.reaches.set(identityOf(holder.unit, holder.node), reach);
        pending.push([holder.unit, holder.node]);
      }
    }
  }

  /**
   * The releases that can get to the file and the declarations around a token. `unit` may be a later, edited version of
   * that file.
   */
  reachAt(unit: Unit, token: Token): Reach {
    if (this.reaches.size === 0) return EVERY_RELEASE;
    return holdersAround(unit.file, unit.file.nodeIndex.nodeAt(token))
      .map((node) => this.reaches.get(identityOf(unit, node)) ?? EVERY_RELEASE)
      .reduce(intersection);
  }

  /**
   * Returns the releases that can reach a declaration or file. It follows the uses, then the uses of the declarations
   * that contain those, and so on. Each chain ends at a version check, or else at a root file or a file that nothing
   * imports, which every release is taken to reach.
   */
  private reachOfUsers(start: OuterDeclaration): Reach {
    let reach = NO_RELEASE;
    const users = new Map([[start.node, start]]);
    const follow = (unit: Unit, inner: Node | undefined): void => {
      const [node] = holdersAround(unit.file, inner);
      users.set(node, { unit, node });
    };
    // The loop also visits the users that `follow` adds.
    for (const holder of users.values()) {
      const { unit, node } = holder;
      const isFile = node === unit.root.node;
      if (users.size > MAX_USERS || (isFile && this.isRoot(unit))) return EVERY_RELEASE;
      let isMentioned = false;
      for (const { unit: user, token } of isFile ? this.importsOf(unit) : this.mentionsOf(holder)) {
        if (!isFile && user === unit && node.first <= token && token <= node.last) continue;
        isMentioned = true;
        const guarded = intersection(this.checks.get(user)?.reachAt(token) ?? EVERY_RELEASE, this.reachAt(user, token));
        if (isRestricted(guarded)) reach = union(reach, guarded);
        else follow(user, user.file.nodeIndex.nodeAt(token));
        if (users.size > MAX_USERS) return EVERY_RELEASE;
      }
      if (!isMentioned && isFile) return EVERY_RELEASE;
      if (!isMentioned) follow(unit, unit.file.nodeIndex.parentOf(node));
      // Code outside the project may use a public declaration of a root file, and in any release.
      else if (!isFile && isVisibleOutside(holder) && this.isRoot(unit)) reach = union(reach, SOME_RELEASES);
    }
    return reach.possible === 0 ? EVERY_RELEASE : reach;
  }

  private isRoot({ path }: Unit): boolean {
    return this.roots.includes(path) || this.sources.texts.size === 1 || ROOT_FILE.test(fileNameOf(withSlashes(path)));
  }

  private *importsOf(imported: Unit): Generator<Mention> {
    const ending = `${fileNameOf(withSlashes(imported.path))}"`;
    for (const unit of this.sources.unitsWith((text) => text.includes(ending))) {
      for (const call of builtinCalls(unit.file.tokens, unit.file.nodeIndex, "@import"))
        if (unit !== imported && unit.importedPath(call) === imported.path) yield { unit, token: call.first };
    }
  }

  private *mentionsOf(holder: OuterDeclaration): Generator<Mention> {
    const { unit: home, node: declaration } = holder;
    if (!isNamed(declaration)) return;
    const { references } = home.file;
    const binding = references.bindingAt(declaration.name);
    for (const token of binding ? references.mentionsOf(binding) : []) yield { unit: home, token };
    const word = `.${home.file.tokens.slice(declaration.name)}`;
    for (const unit of isVisibleOutside(holder) ? this.sources.unitsWithMember(word) : [home]) {
      const { tokens, nodeIndex } = unit.file;
      for (const token of tokens.occurrences.of(home.file.tokens.name(declaration.name))) {
        const isMember = tokens.tags[token - 1] === Tag.Dot;
        if (isMember && mayStandFor(unit, nodeIndex.nodeAt(token), declaration)) yield { unit, token };
      }
    }
  }
}

function isNamed(node: Node): node is VarDecl | Fn {
  return node.kind === Kind.VarDecl || node.kind === Kind.Function;
}

function isVisibleOutside({ unit, node }: OuterDeclaration): boolean {
  const tag = unit.file.tokens.tags[node.first];
  return tag === Tag.Pub || tag === Tag.Export;
}

function mayStandFor(unit: Unit, member: Node, declaration: Node): boolean {
  const candidates = candidatesFor(unit.frame, member);
  if (candidates.length > 0) return candidates.some(({ node }) => node === declaration);
  return member.kind === Kind.Field && !isKnown(unit.typeOf(member.object));
}

/** The container-level variables, constants and functions around a node, innermost first, and then the file's root. */
function holdersAround({ nodeIndex, tree }: SourceFile, inner: Node | undefined): Node[] {
  const holders: Node[] = [];
  for (let node = inner; node; node = nodeIndex.parentOf(node))
    if (isNamed(node) && nodeIndex.parentOf(node)?.kind === Kind.Container) holders.push(node);
  return [...holders, tree.root];
}

/** The declarations and files that some code names. */
function* namedIn(unit: Unit, { first, last }: Run): Generator<OuterDeclaration> {
  const { tokens, nodeIndex } = unit.file;
  for (let token = first; token <= last; token++) {
    if (tokens.tags[token] !== Tag.Identifier && tokens.tags[token] !== Tag.Builtin) continue;
    const node = nodeIndex.nodeAt(token);
    const imported = unit.imported(node);
    if (imported) yield { unit: imported, node: imported.root.node };
    for (const { frame, node: declared, owner } of candidatesFor(unit.frame, node))
      if (owner && isNamed(declared)) yield { unit: frame.unit, node: declared };
  }
}
