// The Zig source that replaces `std.SinglyLinkedList(T)` and `std.DoublyLinkedList(T)`, which are not generic from 0.15
// on. When it is added to a user's file, each `$name` is replaced by a name that is free there.

export const SINGLY_LINKED_LIST = `/// A singly linked list whose nodes hold their data, as those of \`std\` did before 0.15.
pub fn $SinglyLinkedList(comptime $T: type) type {
    return struct {
        first: ?*$Self.Node = null,

        const $Self = @This();

        pub const Node = struct {
            next: ?*$Self.Node = null,
            data: $T,

            pub const Data = $T;

            pub fn insertAfter($node: *$Self.Node, $added: *$Self.Node) void {
                $added.next = $node.next;
                $node.next = $added;
            }

            pub fn removeNext($node: *$Self.Node) ?*$Self.Node {
                var $rest: $Self = .{ .first = $node.next };
                defer $node.next = $rest.first;
                return $rest.popFirst();
            }

            pub fn findLast($node: *$Self.Node) *$Self.Node {
                var $cursor = $node;
                while ($cursor.next) |$following| $cursor = $following;
                return $cursor;
            }

            pub fn countChildren($node: *const $Self.Node) usize {
                return $Self.len(.{ .first = $node.next });
            }

            pub fn reverse($link: *?*$Self.Node) void {
                var $rest: $Self = .{ .first = $link.* };
                var $reversed: $Self = .{};
                while ($rest.popFirst()) |$node| $reversed.prepend($node);
                $link.* = $reversed.first;
            }
        };

        pub fn prepend($self: *$Self, $node: *$Self.Node) void {
            $node.next = $self.first;
            $self.first = $node;
        }

        pub fn remove($self: *$Self, $node: *$Self.Node) void {
            var $link = &$self.first;
            while ($link.* != $node) $link = &$link.*.?.next;
            $link.* = $node.next;
        }

        pub fn popFirst($self: *$Self) ?*$Self.Node {
            if ($self.first) |$node| {
                $self.remove($node);
                return $node;
            } else return null;
        }

        pub fn len($self: $Self) usize {
            var $count: usize = 0;
            var $cursor = $self.first;
            while ($cursor) |$node| : ($cursor = $node.next) $count += 1;
            return $count;
        }
    };
}`;

export const DOUBLY_LINKED_LIST = `/// A doubly linked list whose nodes hold their data, and which counts them, as that of \`std\` did before 0.15.
pub fn $DoublyLinkedList(comptime $T: type) type {
    return struct {
        first: ?*$Self.Node = null,
        last: ?*$Self.Node = null,
        len: usize = 0,

        const $Self = @This();

        pub const Node = struct {
            prev: ?*$Self.Node = null,
            next: ?*$Self.Node = null,
            data: $T,
        };

        /// Makes two nodes neighbours. A null stands for that end of the list.
        fn joinNodes($self: *$Self, $left: ?*$Self.Node, $right: ?*$Self.Node) void {
            if ($left) |$node| $node.next = $right else $self.first = $right;
            if ($right) |$node| $node.prev = $left else $self.last = $left;
        }

        fn insertBetween($self: *$Self, $left: ?*$Self.Node, $added: *$Self.Node, $right: ?*$Self.Node) void {
            $self.joinNodes($left, $added);
            $self.joinNodes($added, $right);
            $self.len += 1;
        }

        pub fn insertAfter($self: *$Self, $node: *$Self.Node, $added: *$Self.Node) void {
            $self.insertBetween($node, $added, $node.next);
        }

        pub fn insertBefore($self: *$Self, $node: *$Self.Node, $added: *$Self.Node) void {
            $self.insertBetween($node.prev, $added, $node);
        }

        pub fn append($self: *$Self, $added: *$Self.Node) void {
            $self.insertBetween($self.last, $added, null);
        }

        pub fn prepend($self: *$Self, $added: *$Self.Node) void {
            $self.insertBetween(null, $added, $self.first);
        }

        pub fn concatByMoving($self: *$Self, $other: *$Self) void {
            if ($other.first == null) return;
            $self.joinNodes($self.last, $other.first);
            $self.last = $other.last;
            $self.len += $other.len;
            $other.* = .{};
        }

        pub fn remove($self: *$Self, $node: *$Self.Node) void {
            $self.joinNodes($node.prev, $node.next);
            $self.len -= 1;
        }

        pub const pop = popLast;

        pub fn popLast($self: *$Self) ?*$Self.Node {
            const $node = $self.last;
            $self.remove($node orelse return null);
            return $node;
        }

        pub fn popFirst($self: *$Self) ?*$Self.Node {
            const $node = $self.first;
            $self.remove($node orelse return null);
            return $node;
        }
    };
}`;
