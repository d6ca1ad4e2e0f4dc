import { countUpTo } from "../../lexer/lines.js";
import { NO_TOKEN, type Token } from "../../lexer/tokens.js";
import type { Block, Node } from "../syntax/ast.js";
import { isBuiltin, statementEnd } from "../syntax/queries.js";
import { MARKER_COMMENT } from "./comments.js";
import type { Edit } from "./edits.js";
import type { Gaps } from "./gaps.js";
import { GUARD } from "./marker-grammar.js";
import { readMarkers } from "./markers.js";
import type { SourceFile } from "./source-file.js";
import { insertBefore } from "./splices.js";
import type { FixupOf } from "./table.js";

export function insertMarker(file: SourceFile, gaps: Gaps, { block, after, line }: FixupOf<"insert">): void {
  const { tokens, layout, locator } = file;
  const { statements } = block;
  // `@branchHint` has to stay the first statement.
  const top = isBuiltin(tokens, statements[0], "@branchHint") ? 1 : 0;
  const from = after ? locator.indexOf(after) + 1 : top;
  const index = from + countUpTo(file.once(MarkerRuns.of).at(block, from), line.declared);
  const previous: Node | undefined = statements[index - 1];
  const token = previous ? statementEnd(tokens, previous) : block.open;
  const indent = layout.indentIn(block, previous);
  const silent = layout.commentFreeUntil(token) !== NO_TOKEN;
  const code = silent ? line.spelling.silent : `${line.spelling.commented} ${MARKER_COMMENT}`;
  gaps.after(token).lines.push({ text: indent + code, rank: line.declared });
  breakLines(file, gaps, block, token, indent);
}

export function insertGuard(file: SourceFile, gaps: Gaps, { block, statement }: FixupOf<"guard">): Edit {
  const end = statementEnd(file.tokens, statement);
  if (file.layout.commentFreeUntil(end) !== NO_TOKEN) return insertBefore(file, statement.first, GUARD.silent);
  gaps.after(end).added.push(MARKER_COMMENT);
  breakLines(file, gaps, block, end, file.layout.indentIn(block, statement));
  return insertBefore(file, statement.first, GUARD.commented);
}

/** Ends the line after `token`. A block that was on one line gets its braces on lines of their own. */
function breakLines({ tokens, layout }: SourceFile, gaps: Gaps, block: Block, token: Token, indent: string): void {
  const oneLine = tokens.line(block.open) === tokens.line(block.last);
  for (const after of oneLine ? [block.open, token, block.last - 1] : [token]) {
    gaps.after(after).breakIndent = after === block.last - 1 ? layout.indentAt(block.open) : indent;
  }
}

/** The markers that already stand in a row at some place of a block, for a new one to fall in with. */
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

  /** Where the names that they mention are declared. */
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
