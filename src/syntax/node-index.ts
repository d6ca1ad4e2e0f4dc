import type { Token } from "../../lexer/tokens.js";
import { countUpTo } from "../base/sorted.js";
import type { Kind, Node, Tree } from "./ast.js";
import { childrenOf, walk } from "./walk.js";

interface Family {
  readonly children: readonly Node[];
  readonly firsts: readonly Token[];
}

/** How far up a walk's path is searched. A flat chain can make it very long. */
const NEAR = 32;

/** Finds nodes by token, and their parents. At first it indexes only the parts of the tree that it is asked about. */
export class NodeIndex {
  private readonly families = new Map<Node, Family>();
  private readonly parents = new Map<Node, Node>();
  private readonly enclosers = new Map<Kind, Map<Node, Node | undefined>>();
  /** Once searches have taken as many steps as there are tokens, it pays to index them all. */
  private steps = 0;
  private byToken: readonly Node[] | undefined;
  /** From the root to the node that `walk` is at. */
  private readonly path: Node[] = [];

  constructor(private readonly tree: Tree) {}

  /** The innermost node that covers `token`. */
  nodeAt(token: Token): Node {
    if (this.steps > this.tree.tokens.count) this.byToken ??= this.indexAll();
    let node: Node = this.tree.root;
    if (this.byToken) return this.byToken[token] ?? node;
    for (; ; this.steps++) {
      const { children, firsts } = this.familyOf(node);
      const child: Node | undefined = children[countUpTo(firsts, token) - 1];
      if (!child || token > child.last) return node;
      this.parents.set(child, node);
      node = child;
    }
  }

  /** `walk` over the whole tree. While `visit` looks at a node, that one's ancestors are known without an index. */
  walk(visit: (node: Node) => unknown): void {
    const { path } = this;
    walk(this.tree.root, (node) => {
      while (path.length > 0 && path[path.length - 1].last < node.last) path.pop();
      path.push(node);
      return visit(node);
    });
    path.length = 0;
  }

  parentOf(node: Node): Node | undefined {
    const { path } = this;
    for (let at = path.length - 1; at > 0 && at > path.length - NEAR; at--) if (path[at] === node) return path[at - 1];
    if (!this.parents.has(node) && node !== this.tree.root) this.nodeAt(node.first);
    return this.parents.get(node);
  }

  /** The position of `node` among its parent's children. */
  indexOf(node: Node): number {
    const parent = this.parentOf(node);
    return parent ? countUpTo(this.familyOf(parent).firsts, node.first) - 1 : 0;
  }

  /** `node` or its nearest ancestor that passes `test`. For one that may be far up, use `enclosing`. */
  closest(node: Node | undefined, test: (node: Node) => boolean): Node | undefined {
    let current = node;
    while (current && !test(current)) current = this.parentOf(current);
    return current;
  }

  /** `node` or its nearest ancestor of a kind. Answers are kept, so asking all along a deep chain stays linear. */
  enclosing<K extends Kind>(node: Node | undefined, kind: K): (Node & { readonly kind: K }) | undefined {
    const known = this.enclosers.get(kind) ?? new Map<Node, Node | undefined>();
    this.enclosers.set(kind, known);
    const passed: Node[] = [];
    let current = node;
    for (; current && current.kind !== kind && !known.has(current); current = this.parentOf(current))
      passed.push(current);
    const found = current?.kind === kind ? current : current && known.get(current);
    for (const inner of passed) known.set(inner, found);
    return found as (Node & { readonly kind: K }) | undefined;
  }

  /** The nodes of a kind that `node` is or lies in, innermost first. */
  *allEnclosing<K extends Kind>(node: Node | undefined, kind: K): Generator<Node & { readonly kind: K }> {
    for (let outer = this.enclosing(node, kind); outer; outer = this.enclosing(this.parentOf(outer), kind)) yield outer;
  }

  private indexAll(): Node[] {
    const byToken = new Array<Node>(this.tree.tokens.count);
    walk(this.tree.root, (node) => {
      let token = node.first;
      for (const child of childrenOf(node)) {
        this.parents.set(child, node);
        while (token < child.first) byToken[token++] = node;
        token = child.last + 1;
      }
      while (token <= node.last) byToken[token++] = node;
    });
    return byToken;
  }

  private familyOf(node: Node): Family {
    let family = this.families.get(node);
    if (!family) {
      const children = childrenOf(node);
      family = { children, firsts: children.map((child) => child.first) };
      this.families.set(node, family);
    }
    return family;
  }
}
