// Places new marker statements, such as `_ = x; // autofix`, in a block.

import { NO_TOKEN, type Token } from "../../lexer/tokens.js";
import { countUpTo } from "../base/sorted.js";
import { layoutOf } from "../fixups/layout.js";
import type { TextFixup } from "../fixups/table.js";
import type { SourceFile } from "../semantic/source-file.js";
import type { Block, Node } from "../syntax/ast.js";
import { isBuiltin, statementEnd } from "../syntax/queries.js";
import { MARKER_COMMENT } from "./comment-parts.js";
import type { FixupOf } from "./fixup.js";
import { readMarkers } from "./markers.js";

export function insertMarker(file: SourceFile, { block, after, spelling, declared }: FixupOf<"insert">): TextFixup[] {
  const { tokens, nodeIndex } = file;
  const layout = layoutOf(file);
  const { statements } = block;
  // `@branchHint` has to stay the first statement.
  const top = isBuiltin(tokens, statements[0], "@branchHint") ? 1 : 0;
  const from = after ? nodeIndex.indexOf(after) + 1 : top;
  const index = from + countUpTo(file.once(MarkerRuns.of).at(block, from), declared);
  const previous: Node | undefined = statements[index - 1];
  const token = previous ? statementEnd(tokens, previous) : block.open;
  const indent = layout.indentIn(block, previous);
  const silent = layout.commentFreeUntil(token) !== NO_TOKEN;
  const code = silent ? spelling.silent : `${spelling.commented} ${MARKER_COMMENT}`;
  return [
    { kind: "line", after: token, text: indent + code, rank: declared },
    ...breakLines(file, block, token, indent),
  ];
}

/** Ends the line after `token`. A block that was on one line gets its braces on lines of their own. */
export function breakLines(file: SourceFile, block: Block, token: Token, indent: string): TextFixup[] {
  const oneLine = file.tokens.line(block.open) === file.tokens.line(block.last);
  return (oneLine ? [block.open, token, block.last - 1] : [token]).map((after) => ({
    kind: "break",
    after,
    indent: after === block.last - 1 ? layoutOf(file).indentAt(block.open) : indent,
  }));
}

/**
 * Finds runs of consecutive marker statements, so that a new `_ = x;` can be inserted among them in declaration order.
 */
class MarkerRuns {
  private readonly declarations = new Map<Node, Token>();
  private readonly runs = new Map<Node | undefined, Token[]>();

  static of(file: SourceFile): MarkerRuns {
    const runs = new MarkerRuns();
    for (const marker of file.once(readMarkers).all) {
      if (marker.kind === "label") runs.declarations.set(marker.node, NO_TOKEN);
      const binding = marker.kind === "discard" ? file.references.bindingAt(marker.name) : undefined;
      if (binding && marker.kind === "discard") runs.declarations.set(marker.node, binding.name);
    }
    return runs;
  }

  /**
   * Returns, for each consecutive marker from the statement at index `from` on, the token that declares the `x` of its
   * `_ = x;`. A marker of the form `if (false) break :label;` gives `NO_TOKEN`, which sorts first.
   */
  at({ statements }: Block, from: number): readonly Token[] {
    let run = this.runs.get(statements[from]);
    if (!run) {
      run = [];
      for (let index = from; this.declarations.has(statements[index]); index++) {
        run.push(this.declarations.get(statements[index]) ?? NO_TOKEN);
      }
      this.runs.set(statements[from], run);
    }
    return run;
  }
}
