import type { Rule } from "../../shared/rule.js";
import { shownAsAdded } from "../matching/helpers.js";
import { addingStandIns, standInFor } from "../stand-ins/shared-stand-ins.js";

const SEGMENTED_LIST = `/// A list whose items never move as it grows. The first ones are stored in the list itself.
pub fn $SegmentedList(comptime $Item: type, comptime $inline_count: usize) type {
    return struct {
        first_items: [$inline_count]$Item = undefined,
        segments: std.ArrayList(*[$segment_length]$Item) = .empty,
        len: usize = 0,

        const $List = @This();
        const $segment_length = 64;

        pub const Iterator = $Cursor(*$List, *$Item);
        pub const ConstIterator = $Cursor(*const $List, *const $Item);

        pub fn deinit($list: *$List, $gpa: std.mem.Allocator) void {
            for ($list.segments.items) |$segment| $gpa.destroy($segment);
            $list.segments.deinit($gpa);
        }

        pub fn clearAndFree($list: *$List, $gpa: std.mem.Allocator) void {
            $list.deinit($gpa);
            $list.* = .{};
        }

        pub fn clearRetainingCapacity($list: *$List) void {
            $list.len = 0;
        }

        pub fn shrinkRetainingCapacity($list: *$List, $length: usize) void {
            std.debug.assert($length <= $list.len);
            $list.len = $length;
        }

        pub fn shrink($list: *$List, $length: usize) void {
            $list.shrinkRetainingCapacity($length);
        }

        pub fn setCapacity($list: *$List, $gpa: std.mem.Allocator, $capacity: usize) std.mem.Allocator.Error!void {
            return $list.growCapacity($gpa, $capacity);
        }

        pub fn growCapacity($list: *$List, $gpa: std.mem.Allocator, $capacity: usize) std.mem.Allocator.Error!void {
            while ($inline_count + $list.segments.items.len * $segment_length < $capacity) {
                try $list.segments.ensureUnusedCapacity($gpa, 1);
                $list.segments.appendAssumeCapacity(try $gpa.create([$segment_length]$Item));
            }
        }

        pub fn count($list: $List) usize {
            return $list.len;
        }

        pub fn at($list: anytype, $position: usize) @TypeOf($list.uncheckedAt(0)) {
            std.debug.assert($position < $list.len);
            return $list.uncheckedAt($position);
        }

        pub fn uncheckedAt($list: anytype, $position: usize) if (@TypeOf($list) == *$List) *$Item else *const $Item {
            if ($inline_count > 0 and $position < $inline_count) return &$list.first_items[$position];
            const $offset = $position - $inline_count;
            return &$list.segments.items[$offset / $segment_length][$offset % $segment_length];
        }

        pub fn addOne($list: *$List, $gpa: std.mem.Allocator) std.mem.Allocator.Error!*$Item {
            try $list.growCapacity($gpa, $list.len + 1);
            $list.len += 1;
            return $list.at($list.len - 1);
        }

        pub fn append($list: *$List, $gpa: std.mem.Allocator, $item: $Item) std.mem.Allocator.Error!void {
            (try $list.addOne($gpa)).* = $item;
        }

        pub fn appendSlice($list: *$List, $gpa: std.mem.Allocator, $items: []const $Item) std.mem.Allocator.Error!void {
            for ($items) |$item| try $list.append($gpa, $item);
        }

        pub fn pop($list: *$List) ?$Item {
            if ($list.len == 0) return null;
            $list.len -= 1;
            return $list.uncheckedAt($list.len).*;
        }

        pub fn writeToSlice($list: *$List, $items: []$Item, $start: usize) void {
            for ($items, $start..) |*$item, $position| $item.* = $list.at($position).*;
        }

        pub fn iterator($list: *$List, $start: usize) @This().Iterator {
            return .{ .list = $list, .index = $start };
        }

        pub fn constIterator($list: *const $List, $start: usize) @This().ConstIterator {
            return .{ .list = $list, .index = $start };
        }

        fn $Cursor(comptime $ListPointer: type, comptime $ItemPointer: type) type {
            return struct {
                list: $ListPointer,
                index: usize,

                pub fn peek($cursor: *@This()) ?$ItemPointer {
                    return if ($cursor.index < $cursor.list.len) $cursor.list.at($cursor.index) else null;
                }

                pub fn next($cursor: *@This()) ?$ItemPointer {
                    const $item = $cursor.peek() orelse return null;
                    $cursor.index += 1;
                    return $item;
                }

                pub fn prev($cursor: *@This()) ?$ItemPointer {
                    if ($cursor.index == 0) return null;
                    $cursor.index -= 1;
                    return $cursor.list.uncheckedAt($cursor.index);
                }

                pub fn set($cursor: *@This(), $position: usize) void {
                    $cursor.index = $position;
                }
            };
        }
    };
}`;

const STAND_IN = standInFor("std.SegmentedList", SEGMENTED_LIST, [
  "shrinkCapacity",
  "prealloc_count",
  "prealloc_segment",
  "dynamic_segments",
]);

export const segmentedList: Rule = {
  name: "segmented-list",
  task: "upgrade",
  summary: "Adds a `SegmentedList` to the project",
  explanation:
    "No list of 0.16 keeps its items in place as it grows. So a declaration with the old methods is added at the end " +
    "of one file, and the other files import it from there.",
  example: `
 const std = @import("std");
 
-pub const Nodes = std.SegmentedList(u32, 0);
+pub const Nodes = SegmentedList(u32, 0);
${shownAsAdded(SEGMENTED_LIST)}
`,
  isPermanent: true,
  step: 16,

  check: addingStandIns(
    () => [STAND_IN],
    (name) => `'${name}' of std is gone in 0.16: the project needs one of its own`,
  ),
};
