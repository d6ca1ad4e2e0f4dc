import { stringValue } from "../../../lexer/quoting.js";
import { Tag } from "../../../lexer/tags.js";
import type { SourceFile } from "../../semantic/source-file.js";
import { Kind, type Node } from "../../syntax/ast.js";
import { docStart, isBuiltin, ungrouped } from "../../syntax/queries.js";
import type { MemberNode } from "../types/declarations.js";

/**
 * Matches "deprecated" as a statement ("Deprecated: use …"), but not as an adjective ("deprecated flags are ignored").
 */
const VERDICT = String.raw`deprecated(?=\s*(?:$|[.,;:!(\u2013\u2014-])|\s+(?:in|because|since|as|use|see|and|for|by|alias|after|but|please)\b)`;
const SUBJECT =
  "(?:function|fn|type|struct|enum|union|constant|value|variable|flag|alias|method|namespace|declaration|api)";
/** Matches a sentence that starts with `VERDICT`, perhaps after words such as "Note:" or "This function is now". */
const SENTENCE = String.raw`(?<=^|[.!]\s|\n)(?:(?:note|warning):\s*|this(?:\s+${SUBJECT})?\s+(?:is|has been)\s+(?:now\s+)?)?${VERDICT}`;

/**
 * If the doc comment of `node` says that it is deprecated, returns the text from that sentence to the paragraph's end.
 */
export function deprecationInDoc({ tokens }: SourceFile, node: Node): string | undefined {
  const first = docStart(tokens, node);
  if (first === node.first || !/deprecated/i.test(tokens.slice(first, node.first - 1))) return undefined;
  let doc = "";
  for (let token = first; token < node.first; token++) {
    const line = tokens.slice(token).slice(3).trim();
    // A line that starts in lower case carries on the sentence above.
    doc +=
      doc === ""
        ? line
        : (/^[a-z`'"]/.test(line) && !/^deprecated[:;]/.test(line) && !doc.endsWith("\n") ? " " : "\n") + line;
  }
  const start = doc.search(new RegExp(SENTENCE, "im"));
  return start < 0 ? undefined : doc.slice(start).split("\n\n")[0].replaceAll("\n", " ").trim();
}

/**
 * Returns a message if the declaration is deprecated: the author's own from a doc comment or a `@compileError`, or a
 * standard one for `@deprecated`.
 */
export function deprecationOf(file: SourceFile, node: MemberNode): string | undefined {
  const { tags } = file.tokens;
  const hasDoc = tags[node.first - 1] === Tag.DocComment;
  if (!(hasDoc || node.kind === Kind.Function || node.value) || !file.once(mentionsDeprecation)) return undefined;
  const known = file.once(newCache);
  if (!known.has(node)) known.set(node, deprecationInDoc(file, node) ?? deprecationInCode(file, node));
  return known.get(node);
}

export function mentionsDeprecation({ text }: SourceFile): boolean {
  return /deprecated/i.test(text);
}

function newCache(): Map<Node, string | undefined> {
  return new Map();
}

function deprecationInCode({ tokens }: SourceFile, node: MemberNode): string | undefined {
  if (node.kind === Kind.Function) {
    return node.body?.statements.some((statement) => isBuiltin(tokens, statement, "@deprecated"))
      ? "Deprecated."
      : undefined;
  }
  const value = node.value && ungrouped(node.value);
  if (value?.kind !== Kind.BuiltinCall || value.args.length !== 1) return undefined;
  const [argument] = value.args;
  if (isBuiltin(tokens, value, "@deprecated")) {
    const text = tokens.slice(argument.first, argument.last);
    return argument.kind !== Kind.Literal && /^[A-Za-z_][\w.]*$/.test(text)
      ? `Deprecated: use \`${text}\`.`
      : "Deprecated.";
  }
  if (!isBuiltin(tokens, value, "@compileError")) return undefined;
  let message = "";
  for (let token = argument.first; token <= argument.last; token++) {
    if (tokens.tags[token] === Tag.String) message += stringValue(tokens.slice(token));
    if (tokens.tags[token] === Tag.StringLine) message += `${tokens.slice(token).slice(2)} `;
  }
  return /\bdeprecated\b/i.test(message) ? message.replace(/\s+/g, " ").trim() : undefined;
}
