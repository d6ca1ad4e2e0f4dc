// Zig 0.17 no longer allows `errdefer |err|`. Our parser still accepts it, so that rules can remove the capture.

import type { SourceFile } from "../../src/semantic/source-file.js";
import { type Branch, Kind, type Node } from "../../src/syntax/ast.js";
import type { Finding, Fix } from "./rule.js";

/** Tells whether a capture on `node` is a syntax error in the Zig release that the file is written for. */
export function refusesCapture({ version }: SourceFile, node: Node): boolean {
  return version >= 17 && node.kind === Kind.Defer;
}

export function refusedCaptureError({ tokens }: SourceFile, { lead }: Branch, fix: Fix | undefined): Finding {
  const advice = fix ? "" : "; handle the error with 'catch' where it arises";
  return {
    severity: "error",
    message: "expected block or expression, found '|'",
    span: tokens.span(lead + 1),
    notes: [{ message: `from Zig 0.17, errdefer takes no capture${advice}`, span: tokens.span(lead) }],
    fix,
  };
}
