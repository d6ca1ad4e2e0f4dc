import { Tag } from "../../lexer/tags.js";
import { type Asm, type Identifier, Kind, type Node } from "./ast.js";
import type { Cursor } from "./cursor.js";
import { expectExpr } from "./expressions.js";
import { expectTypeExpr } from "./types.js";

/** Asm: `asm` `volatile`? `(` Expr (`:` Outputs (`:` Inputs (`:` Clobbers)?)?)? `)` */
export function expectAsm(p: Cursor): Asm {
  const first = p.at++;
  p.eat(Tag.Volatile);
  p.expect(Tag.LParen);
  const operands: Node[] = [expectExpr(p)];
  const outputs: Identifier[] = [];
  parseItems(p, () => {
    if (p.eat(Tag.Arrow)) operands.push(expectTypeExpr(p));
    else outputs.push({ kind: Kind.Identifier, first: p.at, last: p.expect(Tag.Identifier) });
  });
  parseItems(p, () => operands.push(expectExpr(p)));
  // Clobbers are a list of strings up to Zig 0.14, and one expression from 0.15. This loop accepts both.
  if (p.eat(Tag.Colon)) {
    while (p.peek() !== Tag.RParen) {
      operands.push(expectExpr(p));
      p.endItem(Tag.RParen, "clobber");
    }
  }
  return { kind: Kind.Asm, first, last: p.expect(Tag.RParen), outputs, operands };
}

/**
 * Outputs, Inputs: (`[` name `]` string `(` operand `)` `,`)*. The last comma is optional. This function also takes the
 * `:` before the list.
 */
function parseItems(p: Cursor, expectOperand: () => void): void {
  if (!p.eat(Tag.Colon)) return;
  while (p.eat(Tag.LBracket)) {
    for (const tag of [Tag.Identifier, Tag.RBracket, Tag.String, Tag.LParen]) p.expect(tag);
    expectOperand();
    p.expect(Tag.RParen);
    if (!p.eat(Tag.Comma)) return;
  }
}
