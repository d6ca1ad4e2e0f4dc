export default {
  // The rule `managed-list` does the renaming of `std.ArrayList`. The pair is given here only so that the members of
  // 0.14's `ArrayList` are compared with those of 0.15's `Managed`.
  pairs: {
    "std.ArrayList": "std.array_list.Managed",
    "std.json.StringifyOptions": "std.json.Stringify.Options",
  },

  // `std.ArrayListUnmanaged` is not renamed to `std.ArrayList`, its name in 0.15. Up to 0.14, `std.ArrayList` was the
  // list that stores its allocator, so a second `--upgrade` would mistake the result for that list and rename it to
  // `Managed`.
  // The signal of `sigaction` only became a wider integer, so its calls still compile.
  ignored: [
    "std.ArrayListUnmanaged",
    "std.ArrayListAligned",
    "std.io.NullWriter",
    "std.posix.sigaction",
    "std.os.linux.sigaction",
  ],
};
