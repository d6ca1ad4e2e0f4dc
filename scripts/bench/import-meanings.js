// Resolves an import to the declaration that it names, so that two spellings of one import can be compared. It follows
// aliases by their text and does not use the code with which `--imports` chooses, so that it is an independent check.
import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { lex } from "../../lexer/lex.js";
import { Builds } from "../../src/files/builds.ts";
import { attempt } from "../../src/files/file-error.ts";
import { Toolchain } from "../../src/files/toolchain.ts";
import { SourceFile } from "../../src/semantic/source-file.ts";
import { Kind } from "../../src/syntax/ast.ts";
import { ParseError } from "../../src/syntax/cursor.ts";
import { docStart, statementEnd } from "../../src/syntax/queries.ts";
import { OLDEST_ZIG } from "../../src/syntax/version.ts";

const ALIAS = /^(?:pub )?const \w+ =\s*(?:@import\("([^"]+)"\)|(@This\(\))|([A-Za-z_]\w*))((?:\s*\.\w+)*)$/;
/** Matches `= if (…) @import("x") else struct {}`. A member of such a constant is treated as a member of `x`. */
const OPTIONAL_IMPORT = /=\s*if \([^;]*?\)\s*(@import\("[^"]+"\))\s*else\s*struct \{\}$/;
const MOST_HOPS = 50;

const readIfThere = (path) => attempt(() => readFileSync(path, "utf8"));

/** Parses a Zig source, or returns undefined if it has a syntax error. */
export function parsed(text) {
  try {
    return new SourceFile(lex(text), OLDEST_ZIG);
  } catch (error) {
    if (error instanceof ParseError) return undefined;
    throw error;
  }
}

/** The text of each constant of a file and of its containers, by a name such as `Outer.inner`. */
function constantsOf(file, container = file?.tree.root, prefix = "", constants = new Map()) {
  for (const { name, first, last, value } of container?.members.filter(({ kind }) => kind === Kind.VarDecl) ?? []) {
    const path = prefix + file.tokens.name(name);
    constants.set(path, file.tokens.slice(first, last));
    if (value?.kind === Kind.Container) constantsOf(file, value, `${path}.`, constants);
    // A literal such as `.{ .tree = @import("tree.zig") }` serves as a namespace too.
    for (const field of value?.kind === Kind.Init && value.named ? value.elements : []) {
      const [fieldName, text] = [file.tokens.name(field.first - 2), file.tokens.slice(field.first, field.last)];
      if (text.startsWith("@import")) constants.set(`${path}.${fieldName}`, `const ${fieldName} = ${text}`);
    }
  }
  return constants;
}

/** Returns the path, such as `["Outer", "name"]`, of the constant that `name` means in the container at `scope`. */
function lookUp(constants, scope, name) {
  const path = [...scope, name];
  if (constants.has(path.join("."))) return path;
  return scope.length > 0 ? lookUp(constants, scope.slice(0, -1), name) : undefined;
}

export class Meanings {
  #constants = new Map();
  #builds;
  #toolchain;

  constructor(libDir) {
    this.#toolchain = new Toolchain(libDir);
    this.#builds = new Builds(readIfThere, this.#toolchain);
  }

  /**
   * Lists the constants, variables and functions of a file. For an import or alias, `meaning` identifies what it
   * resolves to, as in `/src/a.zig#Inner`.
   */
  declarationsOf(path, file) {
    const { tokens, tree, liveness } = file;
    const constants = constantsOf(file);
    // Only the constants from the first call for a path are kept for resolving imports of that file. Later calls get a
    // text from which the benchmark has deleted declarations.
    if (!this.#constants.has(path)) this.#constants.set(path, constants);
    return liveness.bindings
      .filter(({ node }) => (node.kind === Kind.VarDecl && node.value) || (node.kind === Kind.Function && node.body))
      .map(({ node, scope, uses }) => {
        const text = tokens.slice(node.first, node.last);
        return {
          name: tokens.name(node.name),
          line: text.replace(/\s+/g, " ").slice(0, 100),
          start: tokens.span(docStart(tokens, node)).start,
          end: tokens.span(statementEnd(tokens, node)).end,
          isTopLevel: scope === tree.root,
          isPrivate: !text.startsWith("pub "),
          isUsed: uses > 0,
          meaning: this.#isAlias(constants, text) ? this.#follow(path, constants, text) : undefined,
        };
      });
  }

  /**
   * Tells whether the import that resolves to `meaning` is plainly broken, because its file is not on disk or lacks a
   * name. For `@import("a.zig").B` that name is `B`. For an import of a whole file it is any of `members`, the names
   * that the importing code uses from it.
   */
  isBroken(meaning, members) {
    const [path, inner] = meaning.split("#");
    const text = readIfThere(path);
    if (text === undefined) return true;
    const lacks = (name) => !new RegExp(`(?:const|var|fn) ${name}\\b|usingnamespace`).test(text);
    return (inner ? inner.split(".").slice(0, 1) : members).some(lacks);
  }

  #isAlias(constants, text, hops = 0) {
    const [, source, self, name] = ALIAS.exec(text) ?? [];
    if (source || self) return true;
    return constants.has(name) && hops < MOST_HOPS && this.#isAlias(constants, constants.get(name), hops + 1);
  }

  #follow(start, ownConstants, line) {
    let [path, constants, text, members, scope] = [start, ownConstants, line, [], []];
    for (let hops = 0; hops < MOST_HOPS; hops++) {
      const [, source, , name, rest] = ALIAS.exec(text);
      members = [...(name ? lookUp(constants, scope, name) : []), ...(rest.match(/\w+/g) ?? []), ...members];
      if (source) {
        path = this.#resolve(source, path);
        if (!path) return `/module ${source}#${members.join(".")}`;
        constants = this.#constantsIn(path);
      }
      const texts = members.map((_, index) => {
        const whole = constants.get(members.slice(0, index + 1).join(".")) ?? "";
        return index < members.length - 1 ? whole.replace(OPTIONAL_IMPORT, "= $1") : whole;
      });
      const depth = texts.findIndex((one, index) => {
        const [matches, , self, start] = ALIAS.exec(one) ?? [];
        // `const Id = u32;` and the `@This()` of an inner container look like aliases, but there is nothing to follow.
        return matches && (start ? lookUp(constants, members.slice(0, index), start) : !self || index === 0);
      });
      if (depth < 0) break;
      text = texts[depth];
      [scope, members] = [members.slice(0, depth), members.slice(depth + 1)];
    }
    return `${path}#${members.join(".")}`;
  }

  #resolve(name, from) {
    if (name.endsWith(".zig")) return resolve(dirname(from), name);
    return name === "std" ? this.#toolchain.std : this.#builds.moduleRoot(name, from);
  }

  #constantsIn(path) {
    if (!this.#constants.has(path)) this.#constants.set(path, constantsOf(parsed(readIfThere(path) ?? "")));
    return this.#constants.get(path);
  }
}
