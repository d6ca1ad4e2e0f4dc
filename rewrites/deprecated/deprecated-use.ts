import { layoutOf } from "../../src/fixups/layout.js";
import { replaceRun } from "../../src/fixups/splices.js";
import { splices } from "../../src/fixups/table.js";
import { deprecationOf } from "../../src/project/deprecations.js";
import { type Replacement, Replacer } from "../../src/project/replacement.js";
import { constantValue, type Declaration, type Module, nameOf, type Resolver } from "../../src/project/resolver.js";
import type { SourceFile } from "../../src/semantic/source-file.js";
import { Kind, type Node } from "../../src/syntax/ast.js";
import { walk } from "../../src/syntax/walk.js";
import type { Proposal, Rule } from "../shared/rule.js";

/** A use of a deprecated declaration. It is rewritten if that is a plain alias of something public. */
export const deprecatedUse: Rule<"deprecated"> = {
  name: "deprecated",

  check(file, { imports: { resolver, path } }) {
    const module = { path, file };
    const replacer = new Replacer(resolver, module);
    const proposals: Proposal[] = [];
    let test: Node | undefined;
    walk(file.tree.root, (node) => {
      // A library must be able to keep and test what it deprecates.
      if (node.kind === Kind.VarDecl || node.kind === Kind.Function) return deprecationOf(file, node) === undefined;
      if (node.kind === Kind.Test && (!test || node.first > test.last)) test = node;
      if (node.kind !== Kind.Identifier && node.kind !== Kind.Field) return true;
      const declaration = deprecatedBehind(resolver, path, resolver.declarationOf(module, node));
      const isOwnTest = test && node.last <= test.last && declaration?.module.path === path;
      if (declaration && !isOwnTest) proposals.push(propose(module, replacer, node, declaration));
      return true;
    });
    return proposals;
  },
};

const MAX_REEXPORTS = 16;

/**
 * The declaration if it is deprecated, or the one that a dependency re-exports by it. An alias in
 * the user's own code is not followed: it is reported where it is declared.
 */
function deprecatedBehind(resolver: Resolver, path: string, start: Declaration | undefined): Declaration | undefined {
  let declaration = start;
  for (let hops = 0; declaration && hops < MAX_REEXPORTS; hops++) {
    const { module, node } = declaration;
    const message = deprecationOf(module.file, node);
    // "Deprecated, use `Dir.path`" may well mean the very re-export that led here.
    if (message !== undefined) return hops > 0 && message.includes(`.${nameOf(declaration)}`) ? undefined : declaration;
    const value = constantValue(declaration);
    const keepsName = value?.kind === Kind.Field && module.file.tokens.name(value.last) === nameOf(declaration);
    declaration = keepsName && resolver.isDependency(module, path) ? resolver.declarationOf(module, value) : undefined;
  }
  return undefined;
}

/** Dropping a local from the path could leave it unused, and a comment inside the path would lose its place. */
function isHarmless(file: SourceFile, use: Node, { first }: Replacement): boolean {
  return !file.references.bindingAt(first)?.checked && !layoutOf(file).hasComment(first, use.last);
}

function propose({ file }: Module, replacer: Replacer, use: Node, declaration: Declaration): Proposal {
  const { module, node } = declaration;
  const candidate = replacer.replace(use, declaration);
  const replacement = candidate && isHarmless(file, use, candidate) ? candidate : undefined;
  return {
    severity: "warning",
    message: `use of deprecated '${nameOf(declaration)}': ${deprecationOf(module.file, node)}`,
    span: file.tokens.span(use.last),
    notes: [
      {
        message: "declared here",
        span: module.file.tokens.span(node.name),
        module: module.file === file ? undefined : module,
      },
    ],
    fix: replacement && {
      title: `Replace with '${replacement.text}'`,
      fixups: splices(replaceRun(file, { first: replacement.first, last: use.last }, replacement.text)),
    },
  };
}
