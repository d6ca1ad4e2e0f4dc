// What a comparison of two libraries cannot tell, for each step by the release that it leads to.
//
// changes:   by the earlier path. Each replaces what was derived, and `null` says that nothing changes.
// pairs:     containers that became another, though their path leads elsewhere now.
// movedInto: where the members of a namespace went that kept their names.
// defaults:  by a field's name, the value for it where an initializer now has to give one.
// builtin:   the changes of `@import("builtin")`.
// notes:     patterns for paths below `std`, each with what to do about anything that is gone from there.
import review15 from "./review-15.js";
import review16 from "./review-16.js";
import review17 from "./review-17.js";

export const REVIEWS = { 15: review15, 16: review16, 17: review17 };
