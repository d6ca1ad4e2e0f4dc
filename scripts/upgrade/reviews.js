// A review holds hand-written hints for comparing the standard libraries of two releases, and is keyed by the newer
// one. The migrations themselves are in rewrites/upgrade/, and adding one needs no change here. A review may have:
//
// - pairs: containers that moved to another path, so that their members are compared there.
// - ignored: members for which compare.js records no change. retyped.js and linux.js do not read this list.
// - gone: removed aliases that must not be replaced by their target, although that target still exists.
// - movedInto: for a namespace, the container that its members moved to under the same names.
// - rewritten: a function that gives the code to write for a removed member, or undefined. It is given the member and
//   its container in the newer release.
// - defaults: by field name, the value to write where an initializer now has to give that field.
import review15 from "./review-15.js";
import review16 from "./review-16.js";
import review17 from "./review-17.js";

export const REVIEWS = { 15: review15, 16: review16, 17: review17 };
