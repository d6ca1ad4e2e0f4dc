import type { Token } from "../../lexer/tokens.js";
import { countUpTo } from "../base/sorted.js";
import type { Kind, Node, Tree } from "./ast.js";
import { childrenOf, walk } from "./walk.js";

interface Family {
  readonly children: readonly Node[];
  readonly firsts: readonly Token[];
}

/**
 * During a walk, `parentOf` searches only this many nodes at the end of `path`, which can be very long in an expression
 * such as `a + b + c + …`.
 */
const NEAR = 32;

/**
 * A node index finds the node at a token, and a node's parent. At first it indexes only the parts it is asked about.
 */
export class NodeIndex {
  private readonly families = new Map<Node, Family>();
  private readonly parents = new Map<Node, Node>();
  private readonly enclosers = new Map<Kind, Map<Node, Node | undefined>>();
  /**
   * `steps` counts the work of all searches. Once it exceeds the number of tokens, indexing the whole tree is cheaper.
   */
  private steps = 0;
  private byToken: readonly Node[] | undefined;
  /** The path holds the nodes from the root down to the one that `walk` is visiting. */
  private readonly path: Node[] = [];

  constructor(private readonly tree: Tree) {}

  /** Returns the innermost node that covers `token`. */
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

  /**
   * Visits every node of the tree. During the walk, `parentOf` is cheap for the current node and its near ancestors,
   * because it finds them in `path`.
   */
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

  /** Returns the position of `node` among its parent's children. */
  indexOf(node: Node): number {
    const parent = this.parentOf(node);
    return parent ? countUpTo(this.familyOf(parent).firsts, node.first) - 1 : 0;
  }

  /**
   * Returns `node` or its nearest ancestor that passes `test`. Nothing is cached, so prefer `enclosing` when the
   * ancestor may be many levels up.
   */
  closest(node: Node | undefined, test: (node: Node) => boolean): Node | undefined {
    let current = node;
    while (current && !test(current)) current = this.parentOf(current);
    return current;
  }

  /**
   * Returns `node` or its nearest ancestor of a kind. Results are cached, so calling this for every node of a deeply
   * nested expression takes linear time in total.
   */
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

  /** Yields every node of a kind among `node` and its ancestors, innermost first. */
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
