import { countUpTo } from "../../lexer/lines.js";
import type { Token } from "../../lexer/tokens.js";
import type { Node, Tree } from "./ast.js";
import { childrenOf } from "./walk.js";

interface Family {
  readonly children: readonly Node[];
  readonly firsts: readonly Token[];
}

/** Finds nodes by token, and their parents. Indexes only the parts of the tree that it is asked about. */
export class Locator {
  private readonly families = new Map<Node, Family>();
  private readonly parents = new Map<Node, Node>();
  /** Searches start at the last answer, so a sweep through a deep chain stays linear. */
  private recent: Node;

  constructor(private readonly tree: Tree) {
    this.recent = tree.root;
  }

  /** The innermost node that covers `token`. */
  nodeAt(token: Token): Node {
    let node = this.recent;
    while (node !== this.tree.root && (token < node.first || token > node.last)) {
      node = this.parents.get(node) ?? this.tree.root;
    }
    for (;;) {
      const { children, firsts } = this.familyOf(node);
      const child: Node | undefined = children[countUpTo(firsts, token) - 1];
      if (!child || token > child.last) break;
      this.parents.set(child, node);
      node = child;
    }
    this.recent = node;
    return node;
  }

  parentOf(node: Node): Node | undefined {
    if (!this.parents.has(node) && node !== this.tree.root) this.nodeAt(node.first);
    return this.parents.get(node);
  }

  /** The position of `node` among its parent's children. */
  indexOf(node: Node): number {
    const parent = this.parentOf(node);
    return parent ? countUpTo(this.familyOf(parent).firsts, node.first) - 1 : 0;
  }

  /** `node` or its nearest ancestor that passes `test`. */
  closest<T extends Node>(node: Node | undefined, test: (node: Node) => node is T): T | undefined;
  closest(node: Node | undefined, test: (node: Node) => boolean): Node | undefined;
  closest(node: Node | undefined, test: (node: Node) => boolean): Node | undefined {
    let current = node;
    while (current && !test(current)) current = this.parentOf(current);
    return current;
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
