import { Kind } from "../../../src/syntax/ast.js";
import { calledOwner } from "../../shared/receivers.js";
import { type Found, forEachName, type Row } from "../matching/row.js";

/**
 * The migrations for the functions of `std.crypto` whose parameters became pointers to arrays. The comparison of the two
 * libraries does not tell those from arrays and slices.
 */
export function cryptographyRows(): Row[] {
  return [
    {
      match: "$key.encapsDeterministic($seed)",
      when: givesSlice,
      advice: "the seed is a pointer to an array; check its length, and pass seed[0..encaps_seed_length]",
    },
    ...["PSSSignature", "PKCS1v1_5Signature"].flatMap((scheme) =>
      forEachName("verify concatVerify", (name) => {
        const callee = `std.crypto.Certificate.rsa.${scheme}.${name}`;
        return {
          match: `${callee}($length, $signature, $rest...)`,
          when: ({ unit, holes }) => unit.typeOf(holes.signature).kind !== "pointer",
          write: `${callee}($length, &$signature, $rest...)`,
          needsKnownStart: true,
        };
      }),
    ),
  ];
}

/** Whether the seed is a slice whose length the compiler does not know, and the key is not one of the project's. */
function givesSlice({ unit, node, holes: { seed } }: Found): boolean {
  const isOfLibrary = node.kind === Kind.Call && calledOwner(unit, node) !== undefined;
  return isOfLibrary && seed.kind !== Kind.Slice && unit.typeOf(seed).kind === "slice";
}
