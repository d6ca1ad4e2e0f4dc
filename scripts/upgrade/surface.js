// Reads the public API of one release's standard library, using our own parser and type inference.
import { readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { Tag } from "../../lexer/tags.ts";
import { NO_TOKEN } from "../../lexer/tokens.ts";
import { deprecationOf } from "../../src/project/deprecations/deprecations.ts";
import { constantValue, memberOf, namedContainer, nameOf } from "../../src/project/types/declarations.ts";
import { newFrame } from "../../src/project/types/frame.ts";
import { Project } from "../../src/project/types/project.ts";
import { candidatesFor } from "../../src/project/types/resolve.ts";
import { resultOf } from "../../src/project/types/type-of-calls.ts";
import { typeOfDeclaration } from "../../src/project/types/type-of-names.ts";
import { optionsOf, primitive, typeValue } from "../../src/project/types/types.ts";
import { Kind } from "../../src/syntax/ast.ts";
import { isBuiltin, isWord } from "../../src/syntax/queries.ts";

/**
 * Types that are chosen by a switch on the system, but have the same functions on all. The functions of the first
 * variant are read. Other system-dependent types get no members.
 */
const ALIKE_ON_ALL_SYSTEMS = new Set(["std.fs.Dir.Iterator"]);

/**
 * The public API of one release, as owners and members. An owner is a container, with one `path` (the constructor says
 * which) and its public `members` by name. A member has a `path` and a `declaration`. If it names a container, or is a
 * generic function that returns one, that owner is its `inner`. An owner's `home` is the member that gave it its path.
 */
export class Surface {
  /** The owners, by their container's node, so that all results of a generic function count as one. */
  owners = new Map();
  /** The members of all owners, by their declaration's node. */
  members = new Map();

  /** `adapt` is given the path and the text of each file, and returns the text to read instead. */
  constructor(minor, lib, adapt = (_path, text) => text) {
    this.minor = minor;
    const root = join(lib, "std/std.zig");
    const project = new Project({
      resolveImport: (name, from) =>
        name === "std" ? root : name.endsWith(".zig") ? resolve(dirname(from), name) : undefined,
      readFile: (path) => adapt(path, readFileSync(path, "utf8")),
    });
    this.root = this.ownerFor(project.load(root).root, "std");
    // The search is breadth first, with four queues that decide which path a container gets. A member of `std` itself
    // or one that declares or imports the container is preferred, then an alias of it, then a deprecated name. An
    // instance of a generic type, such as `const Bytes = List(u8)`, comes last, since its members would be recorded
    // with `u8` in place of any element type.
    const waiting = [[], [], [], []];
    for (let next = this.root; next; next = this.nextOwner(waiting)) this.read(next, waiting);
  }

  ownerFor(namespace, path) {
    const { keyword } = namespace.node;
    const owner = {
      path,
      namespace,
      members: new Map(),
      isEnum: keyword === Tag.Enum,
      isTagged: keyword === Tag.Enum || keyword === Tag.Union,
      isStruct: keyword === Tag.Struct,
    };
    this.owners.set(namespace.node, owner);
    return owner;
  }

  nextOwner(waiting) {
    for (const queue of waiting) {
      for (let member = queue.shift(); member; member = queue.shift()) {
        const known = this.owners.get(member.namespace.node);
        member.inner = known ?? this.ownerFor(member.namespace, member.path);
        if (!known) return Object.assign(member.inner, { home: member });
      }
    }
    return undefined;
  }

  read(owner, waiting) {
    const { file } = owner.namespace.frame.unit;
    for (const node of owner.namespace.node.members) {
      const isField = node.kind === Kind.ContainerField;
      const isPublic = isField || (file.tokens.tags[node.first] === Tag.Pub && node.name !== undefined);
      if (isField && ALIKE_ON_ALL_SYSTEMS.has(owner.path)) continue;
      if (!isPublic || node.name === NO_TOKEN) continue;
      const declaration = memberOf(owner.namespace, node);
      const name = nameOf(declaration);
      const value = constantValue(declaration);
      // A declaration whose value is `@compileError(…)` counts as removed.
      if (name === "_" || isBuiltin(file.tokens, value, "@compileError")) continue;
      const type = typeOfDeclaration(declaration);
      const member = { name, path: `${owner.path}.${name}`, owner, declaration, isField, type };
      member.deprecation = deprecationOf(file, node);
      member.isGeneric = type.kind === "function" && isWord(type.frame.unit.file.tokens, type.node.returnType, "type");
      member.fn = !isField && type.kind === "function" ? enter(type, member.isGeneric ? "#" : "$") : undefined;
      const forms = member.isGeneric ? resultOf(member.fn) : ALIKE_ON_ALL_SYSTEMS.has(member.path) && type;
      const made = forms ? optionsOf(forms).map(namedContainer).find(Boolean) : undefined;
      member.namespace = isField ? undefined : (made ?? namedContainer(type));
      const isAlias =
        value?.kind === Kind.Identifier ||
        (value?.kind === Kind.Field && !isBuiltin(file.tokens, value.object, "@import"));
      const isNear = value && (isAlias || value.kind === Kind.Call) && owner !== this.root;
      const isInstance = !member.isGeneric && member.namespace?.frame.call && value?.kind !== Kind.Container;
      if (member.namespace) waiting[isInstance ? 3 : member.deprecation ? 2 : isNear ? 1 : 0].push(member);
      if (!owner.members.has(name)) owner.members.set(name, member);
      if (!this.members.has(node)) this.members.set(node, member);
    }
  }

  /** Returns the member at a path such as `std.fs.Dir.openFile`. */
  find(path) {
    let member = { inner: this.root };
    for (const name of path.split(".").slice(1)) member = member?.inner?.members.get(name);
    return member;
  }

  /**
   * Follows the alias `member` to the first member that is not deprecated, and returns that. Failing that, if `member`
   * names a container that got its path from another member, that member is returned, unless the container comes from a
   * generic function.
   */
  behind(member) {
    let { declaration } = member;
    for (let hops = 0; hops < 8; hops++) {
      const value = constantValue(declaration);
      const candidates = value ? candidatesFor(declaration.frame, value) : [];
      if (candidates.length !== 1) break;
      [declaration] = candidates;
      const found = member.owner.members.get(nameOf(declaration));
      const target = found?.declaration.node === declaration.node ? found : this.members.get(declaration.node);
      // An alias such as `const x = value.field;` has no replacement, because `Type.field` is not valid for a struct.
      if (target?.isField && !target.owner.isTagged) return undefined;
      if (target && !target.deprecation) return target;
    }
    const home = member.namespace?.frame.call ? undefined : member.inner?.home;
    return home !== member && !home?.isGeneric ? home : undefined;
  }
}

/**
 * Prepares a function for type inference by giving it placeholder arguments, each named by `mark` and its index. If
 * `mark` is `$`, the type that is passed as the second argument appears as `$1`.
 */
function enter({ frame: outer, node: fn }, mark) {
  const argument = (index) => typeValue(primitive(mark + index));
  return { frame: newFrame(outer.unit, { fn, outer, argument }), fn, skipped: 0 };
}

/** Returns the name and type of each parameter. A type is cut to its last token, so `*std.Io` gives `Io`. */
export function parametersOf({ fn: { frame, fn } }) {
  const { tokens } = frame.unit.file;
  return fn.params.map(({ name, last }) => ({
    name: name === NO_TOKEN ? "_" : tokens.name(name),
    type: tokens.slice(last),
  }));
}
