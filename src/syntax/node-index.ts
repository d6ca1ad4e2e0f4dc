import type { Token } from "../../lexer/tokens.js";
import { Kind, type Node, type Tree } from "./ast.js";
import { childrenOf } from "./walk.js";

/** The number of a node in `NodeIndex.nodes`. The root has the number 0. */
type NodeNumber = number;

const NO_NODE: NodeNumber = -1;

/**
 * A node index finds the node at a token, and a node's parent. The body of a function or test is indexed only when a
 * lookup first reaches into it, because a typical run looks into few of a file's bodies.
 */
export class NodeIndex {
  private readonly nodes: Node[] = [];
  private readonly parents: NodeNumber[] = [];
  /** For each node, its position among its parent's children. */
  private readonly positions: number[] = [];
  /**
   * For each token, the number of the innermost node that covers it. Within a body that is not indexed yet, the entry
   * is the negated number of that body.
   */
  private innermost: Int32Array | undefined;
  private readonly enclosers = new Map<Kind, Map<Node, Node | undefined>>();

  constructor(private readonly tree: Tree) {}

  /** Returns the innermost node that covers `token`. */
  nodeAt(token: Token): Node {
    return this.nodes[this.numberAt(token)];
  }

  parentOf(node: Node): Node | undefined {
    const number = this.numberOf(node);
    return number > 0 ? this.nodes[this.parents[number]] : undefined;
  }

  /** Returns the position of `node` among its parent's children. */
  indexOf(node: Node): number {
    const number = this.numberOf(node);
    return number > 0 ? this.positions[number] : 0;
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

  private numberAt(token: Token): NodeNumber {
    const innermost = this.innermost ?? this.indexRoot();
    if (token < 0 || token >= innermost.length) return 0;
    while (innermost[token] < 0) this.indexBelow(-innermost[token], innermost);
    return innermost[token];
  }

  /**
   * Returns the number of `node`, or `NO_NODE` if it is the root or is not in this tree. It climbs through the parents
   * from the node's first token and from its last token in turn, because one of the two climbs is short even in a long
   * chain such as `a + b + c + …` or `if … else if …`.
   */
  private numberOf(node: Node): NodeNumber {
    const { nodes, parents } = this;
    let fromFirst = this.numberAt(node.first);
    let fromLast = this.numberAt(node.last);
    while (fromFirst > 0 && fromLast > 0) {
      if (nodes[fromFirst] === node) return fromFirst;
      if (nodes[fromLast] === node) return fromLast;
      fromFirst = parents[fromFirst];
      fromLast = parents[fromLast];
    }
    return NO_NODE;
  }

  private indexRoot(): Int32Array {
    this.innermost = new Int32Array(this.tree.tokens.count);
    this.indexBelow(this.add(this.tree.root, NO_NODE, 0), this.innermost);
    return this.innermost;
  }

  /** Indexes all that lies below a node, apart from the insides of the bodies of functions and tests. */
  private indexBelow(top: NodeNumber, innermost: Int32Array): void {
    const pending = [top];
    for (let number = pending.pop(); number !== undefined; number = pending.pop()) {
      const node = this.nodes[number];
      const body = node.kind === Kind.Function || node.kind === Kind.Test ? node.body : undefined;
      const children = childrenOf(node);
      let token = node.first;
      for (let position = 0; position < children.length; position++) {
        const child = children[position];
        const { first, last } = child;
        const added = this.add(child, number, position);
        while (token < first) innermost[token++] = number;
        if (child === body) innermost.fill(-added, first, last + 1);
        else pending.push(added);
        token = last + 1;
      }
      for (const { last } = node; token <= last; token++) innermost[token] = number;
    }
  }

  private add(node: Node, parent: NodeNumber, position: number): NodeNumber {
    this.parents.push(parent);
    this.positions.push(position);
    return this.nodes.push(node) - 1;
  }
}
