import { NO_TOKEN } from "../../lexer/tokens.js";
import { applyEdits, type Edit } from "../fixups/edits.js";
import type { SourceFile } from "../semantic/source-file.js";
import { type Block, type Container, Kind, type Node } from "../syntax/ast.js";

/**
 * Returns a shortened form of the edited text, which is quicker to check for errors: each declaration that no edit
 * touches becomes `const name = 0;`. Checking that form is enough, since an edit inside one function body cannot cause
 * an error in another. Returns undefined if an edit lies outside a function or test body, or adds or removes a brace.
 */
export function excerptAfter({ tree, tokens, text }: SourceFile, edits: readonly Edit[]): string | undefined {
  if (edits.some((edit) => /[{}]/.test(edit.text + text.slice(edit.start, edit.end)))) return undefined;
  const pieces: string[] = [];
  let next = 0;
  const takeBody = (member: Node, body: Block): void => {
    const start = tokens.starts[member.first];
    const own: Edit[] = [];
    for (
      ;
      next < edits.length &&
      edits[next].start > tokens.starts[body.open] &&
      edits[next].end <= tokens.starts[body.last];
      next++
    )
      own.push({ ...edits[next], start: edits[next].start - start, end: edits[next].end - start });
    // The comment that follows the closing brace is kept. When a fix changes a one-line function, it may save the
    // original code there as `// autofix: was ...`, and the rules check such comments too.
    const end = tokens.endWithComment(member.last);
    pieces.push(applyEdits(text.slice(start, end), own));
  };
  const takeMembers = ({ members }: Container): void => {
    for (const member of members) {
      const isTouched = next < edits.length && edits[next].start < tokens.ends[member.last];
      const declares = (member.kind === Kind.VarDecl || member.kind === Kind.Function) && member.name !== NO_TOKEN;
      if (isTouched && (member.kind === Kind.Function || member.kind === Kind.Test) && member.body)
        takeBody(member, member.body);
      else if (declares && isTouched && member.kind === Kind.VarDecl && member.value?.kind === Kind.Container) {
        pieces.push(`const ${tokens.slice(member.name)} = struct {`);
        takeMembers(member.value);
        pieces.push("};");
      } else if (declares) pieces.push(`const ${tokens.slice(member.name)} = 0;`);
    }
  };
  takeMembers(tree.root);
  return next === edits.length ? pieces.join("\n") : undefined;
}
