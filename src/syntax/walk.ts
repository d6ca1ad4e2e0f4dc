import { Kind, type Node } from "./ast.js";
import { NONE } from "./cursor.js";

function present(...nodes: (Node | undefined)[]): Node[] {
  return nodes.filter((node) => node !== undefined);
}

/** Returns a node's children, in source order. */
export function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case Kind.Identifier:
    case Kind.Literal:
    case Kind.Unreachable:
    case Kind.ErrorValue:
    case Kind.ErrorSet:
      return NONE;
    case Kind.Group:
    case Kind.Prefix:
      return [node.operand];
    case Kind.Binary:
      return [node.left, node.right];
    case Kind.Range:
      return present(node.start, node.end);
    case Kind.Catch:
      return [node.left, node.handler.body];
    case Kind.Assign:
      return [node.target, node.value];
    case Kind.Destructure:
      return [...node.targets, node.value];
    case Kind.Field:
    case Kind.Deref:
    case Kind.Unwrap:
      return [node.object];
    case Kind.Index:
      return [node.object, node.index];
    case Kind.Slice:
      return [node.object, ...node.bounds];
    case Kind.Call:
      return [node.callee, ...node.args];
    case Kind.BuiltinCall:
      return node.args;
    case Kind.Init:
      return node.type ? [node.type, ...node.elements] : node.elements;
    case Kind.PointerType:
      return [...node.modifiers, node.element];
    case Kind.ArrayType:
      return present(node.length, node.sentinel, node.element);
    case Kind.Block:
      return node.statements;
    case Kind.If:
      return present(node.condition, node.branch.body, node.otherwise?.body);
    case Kind.While:
      return present(node.condition, node.step, node.branch.body, node.otherwise?.body);
    case Kind.For:
      return [...node.inputs, ...present(node.branch.body, node.otherwise?.body)];
    case Kind.Switch:
      return [node.condition, ...node.prongs];
    case Kind.Prong:
      return [...node.items, node.branch.body];
    case Kind.Jump:
      return present(node.value);
    case Kind.Defer:
      return [node.branch.body];
    case Kind.VarDecl:
      return present(node.type, ...node.modifiers, node.value);
    case Kind.Function:
      return [...node.params, ...node.modifiers, ...present(node.returnType, node.body)];
    case Kind.Param:
      return present(node.type);
    case Kind.Container:
      return node.argument ? [node.argument, ...node.members] : node.members;
    case Kind.ContainerField:
      return present(node.type, node.alignment, node.value);
    case Kind.Test:
      return [node.body];
    case Kind.Asm:
      return [...node.outputs, ...node.operands].sort((a, b) => a.first - b.first);
  }
}

/**
 * Visits `root` and every node below it in source order, skipping the children of a node for which `visit` returns
 * false. It does not recurse, because a long chain such as `a + b + …` makes a very deep tree.
 */
export function walk(root: Node, visit: (node: Node) => unknown): void {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) === false) continue;
    const children = childrenOf(node);
    for (let index = children.length - 1; index >= 0; index--) pending.push(children[index]);
  }
}

/** Tells whether `test` holds for `root` or for any node below it. */
export function someNode(root: Node, test: (node: Node) => boolean): boolean {
  let isFound = false;
  walk(root, (node) => {
    isFound ||= test(node);
    return !isFound;
  });
  return isFound;
}
