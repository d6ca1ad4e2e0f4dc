export default {
  // The rule `managed-list` does the renaming of `std.ArrayList`. Its new path is given here only so that its members
  // are compared with those of `Managed`.
  pairs: {
    "std.ArrayList": "std.array_list.Managed",
    "std.json.StringifyOptions": "std.json.Stringify.Options",
  },

  // `std.ArrayListUnmanaged` is not renamed to `std.ArrayList`, its name in 0.15. Up to 0.14 that was the managed list,
  // so a second run would mistake the result for old code.
  ignored: ["std.ArrayListUnmanaged", "std.ArrayListAligned", "std.io.NullWriter"],
};
