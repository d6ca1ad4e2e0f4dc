import type { Token } from "../../lexer/tokens.js";
import { layoutOf } from "../../src/fixups/layout.js";
import { replaceRun } from "../../src/fixups/splices.js";
import { splices } from "../../src/fixups/table.js";
import { deprecationOf, mentionsDeprecation } from "../../src/project/deprecations/deprecations.js";
import { type NewSpelling, Replacer } from "../../src/project/deprecations/replacement.js";
import { constantValue, type Declaration, membersOf, nameOf, ownerOf } from "../../src/project/types/declarations.js";
import { initializedType } from "../../src/project/types/expected-type.js";
import type { Unit } from "../../src/project/types/project.js";
import { candidatesFor, membersNamed } from "../../src/project/types/resolve.js";
import type { SourceFile } from "../../src/semantic/source-file.js";
import { Kind, type Node } from "../../src/syntax/ast.js";
import { isBuiltin, isDotLiteral, pathRoot } from "../../src/syntax/queries.js";
import { walk } from "../../src/syntax/walk.js";
import { leftToPerson } from "../shared/held-fixes.js";
import type { Journey } from "../shared/journey.js";
import { releasesOf } from "../shared/releases/project-releases.js";
import { isRestricted } from "../shared/releases/reach.js";
import type { Finding, Fix, Rule } from "../shared/rule.js";
import { derived } from "../upgrade/matching/derived.js";
import { obstacleTo } from "./obstacles.js";

export const deprecatedUse: Rule = {
  name: "deprecated",
  task: "deprecated",
  summary: "Finds a use of a deprecated declaration, and renames it if that is a plain alias",
  explanation:
    "Each use is listed with the author's message and the place of the declaration. The new name comes from the " +
    "alias's value, by a path that is public all the way.\n\n" +
    "The rename is only suggested if the project supports a release that lacks the new name, or if the old path " +
    "may be what brings in tests or exports. Code behind a check for the release is passed over.",
  example: `
 pub const size = 4;
 /// Deprecated: use \`size\`.
 pub const len = size;
-pub const twice = len * 2;
+pub const twice = size * 2;
`,
  isPermanent: true,

  check(file, context) {
    const unit = context.unitOf(file);
    return deprecatedUsesIn(unit).flatMap((use) => findingFor(unit, use, context.journey) ?? []);
  },
};

interface DeprecatedUse {
  readonly name: Token;
  /** The expression that ends in `name`. There is none for the name of a field in an initializer. */
  readonly node?: Node;
  /** The declarations that the name may mean, which are all deprecated. */
  readonly meanings: readonly Declaration[];
}

/**
 * Finds the uses of deprecated names. A library must be able to keep and to test what it deprecates, so this leaves out
 * the uses inside a deprecated declaration, and those in a test in the file that declares the deprecated name.
 */
function deprecatedUsesIn(unit: Unit): DeprecatedUse[] {
  const { file, frame } = unit;
  const uses: DeprecatedUse[] = [];
  const deprecatesOwn = file.once(mentionsDeprecation);
  const consider = (name: Token, candidates: readonly Declaration[], node?: Node): void => {
    if (candidates.length === 0 || !deprecatedBehind(unit, candidates[0])) return;
    const meanings = candidates.flatMap((candidate) => deprecatedBehind(unit, candidate) ?? []);
    const isOwn = meanings[0].frame.unit.path === unit.path;
    const isOwnTest = isOwn && file.nodeIndex.enclosing(file.nodeIndex.nodeAt(name), Kind.Test) !== undefined;
    if (meanings.length === candidates.length && !isOwnTest && !isTagLiteral(unit, node, candidates[0]))
      uses.push({ name, node, meanings });
  };
  walk(file.tree.root, (node) => {
    switch (node.kind) {
      case Kind.VarDecl:
      case Kind.Function:
      case Kind.ContainerField:
        return deprecationOf(file, node) === undefined;
      case Kind.Identifier:
      case Kind.Field:
      case Kind.Literal:
        // A bare identifier is declared in this file, so it can be deprecated only if the file mentions deprecation.
        // A literal is of interest only if it has several tokens, as `.name` does.
        if (node.kind === Kind.Identifier ? deprecatesOwn : node.first < node.last)
          consider(node.last, candidatesFor(frame, node), node);
        break;
      case Kind.Init: {
        if (!node.named) break;
        const type = initializedType(frame, node);
        for (const { first } of node.elements) consider(first - 2, membersNamed(type, file.tokens.name(first - 2)));
      }
    }
    return true;
  });
  return uses;
}

/**
 * Before Zig 0.14, a tag and a declaration of one enum or union may share a name. The literal `.name` is then the tag.
 */
function isTagLiteral(unit: Unit, use: Node | undefined, declaration: Declaration): boolean {
  const owner = declaration.node.kind === Kind.ContainerField ? undefined : ownerOf(declaration);
  const isLiteral = use !== undefined && isDotLiteral(unit.file.tokens, use);
  return isLiteral && owner !== undefined && membersOf(owner).fields.has(nameOf(declaration));
}

/**
 * Returns nothing for a use behind a check of the Zig version, such as `if (builtin.zig_version.minor < 15)`, since the
 * releases that reach such code may need the old name.
 */
function findingFor(unit: Unit, { name, node, meanings }: DeprecatedUse, journey: Journey): Finding | undefined {
  const releases = releasesOf(unit, derived().library);
  if (isRestricted(releases.reachAt(name))) return undefined;
  const finding = describe(unit, name, meanings[0]);
  const replacement = node && replacementFor(unit, node, meanings);
  if (!replacement) return finding;
  const mended = { ...finding, fix: fixFor(unit.file, node, replacement) };
  const obstacle = obstacleTo(unit, node, replacement, releases, journey);
  return obstacle ? leftToPerson({ ...mended, message: mended.message.replace(/\.$/, "") }, obstacle) : mended;
}

const MAX_REEXPORTS = 16;

/**
 * Returns `start` if it is deprecated. If it is a dependency's re-export under the same name, such as
 * `pub const f = impl.f;`, returns the deprecated declaration that it leads to, if any. An alias in the user's own code
 * is not followed: the deprecated name is reported once, in the alias's declaration, and not at each use of the alias.
 */
function deprecatedBehind(user: Unit, start: Declaration): Declaration | undefined {
  let declaration: Declaration | undefined = start;
  for (let hops = 0; declaration && hops < MAX_REEXPORTS; hops++) {
    const { frame, node }: Declaration = declaration;
    const { file } = frame.unit;
    const message = deprecationOf(file, node);
    // Say that `pub const path = fs.path;` in `Dir` led here, and `fs.path` says "Deprecated, use `Dir.path`". The
    // message then recommends that very re-export. So a re-export does not count as deprecated if the message has a dot
    // followed by the name of the declaration.
    if (message !== undefined) return hops > 0 && message.includes(`.${nameOf(declaration)}`) ? undefined : declaration;
    const value = constantValue(declaration);
    const keepsName = value?.kind === Kind.Field && file.tokens.name(value.last) === nameOf(declaration);
    const next: Declaration[] = keepsName && frame.unit.isDependencyOf(user) ? candidatesFor(frame, value) : [];
    declaration = next.length === 1 ? next[0] : undefined;
  }
  return undefined;
}

function describe(user: Unit, name: Token, declaration: Declaration): Finding {
  const { unit } = declaration.frame;
  const span = unit.file.tokens.span(declaration.node.name);
  return {
    severity: "warning",
    message: `use of deprecated '${nameOf(declaration)}': ${deprecationOf(unit.file, declaration.node)}`,
    span: user.file.tokens.span(name),
    notes: [{ message: "declared here", span, unit: unit === user ? undefined : unit }],
  };
}

/**
 * Returns the text that replaces the deprecated name at `use`. If `use` may refer to any of several declarations, they
 * must all give the same text, or else the result is undefined.
 */
function replacementFor(unit: Unit, use: Node, candidates: readonly Declaration[]): NewSpelling | undefined {
  const replacer = new Replacer(unit);
  const [replacement, ...others] = candidates.map((candidate) => replacer.replace(use, candidate));
  if (!replacement || !isHarmless(unit.file, use, replacement)) return undefined;
  const { first, text } = replacement;
  return others.every((other) => other?.first === first && other.text === text) ? replacement : undefined;
}

function fixFor(file: SourceFile, use: Node, { first, text }: NewSpelling): Fix {
  return { title: `Replace with '${text}'`, fixups: splices(replaceRun(file, { first, last: use.last }, text)) };
}

/**
 * Tells whether the code that a replacement overwrites is just a path such as `std.mem.split`. Overwriting a local
 * could leave it unused, overwriting a call would lose its effects, and a comment inside the path would be lost.
 */
function isHarmless(file: SourceFile, use: Node, { first }: NewSpelling): boolean {
  const root = pathRoot(use);
  const isPlain =
    root.kind === Kind.Identifier
      ? !file.references.bindingAt(root.first)?.checked
      : isBuiltin(file.tokens, root, "@import") || isBuiltin(file.tokens, root, "@This");
  return (first > root.first || isPlain) && !layoutOf(file).hasComment(first, use.last);
}
