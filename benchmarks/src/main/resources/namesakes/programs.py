"""programs.py PROGRAM SIZE OBJECTS. See CommonProgram.java.

The heap is counted in objects, which leaves out the elements of a list.
"""
import gc
import sys

made = peak = 0
FILLERS = [bytes([tag]) * 990 for tag in range(127)]


class Node:
    __slots__ = ("left", "right", "tag")

    def __init__(self, left, right, tag):
        self.left, self.right, self.tag = left, right, tag


def message(tag):
    return FILLERS[tag] + b"x"


def sample():
    global made, peak
    made += 1
    if made % 256 == 0:
        blocks = sys.getallocatedblocks()
        if blocks > peak:
            peak = blocks


def tree(depth):
    sample()
    return Node(tree(depth - 1), tree(depth - 1), 0) if depth else Node(None, None, 0)


def count(node):
    return 1 + count(node.left) + count(node.right) if node.left else 1


def trees(deepest, _):
    total = count(tree(deepest + 1))
    kept = tree(deepest)
    for depth in range(4, deepest + 1, 2):
        for _ in range(1 << (deepest - depth + 4)):
            total += count(tree(depth))
    return total + count(kept)


def ring(size, objects):
    table, total = [None] * size, 0
    for number in range(objects):
        sample()
        if table[number % size]:
            total += table[number % size][0]
        table[number % size] = message(number % 127)
    return total


def survivors(size, objects):
    table, total = [None] * size, 0
    for number in range(objects):
        sample()
        node = Node(None, None, number % 127)
        node.left = node
        if number % 10 == 0:
            if table[number // 10 % size]:
                total += table[number // 10 % size].tag
            table[number // 10 % size] = node
    return total


def collections():
    return [generation["collections"] for generation in gc.get_stats()]


program = {"trees": trees, "ring": ring, "survivors": survivors}[sys.argv[1]]
object_bytes = sys.getsizeof(message(0) if program is ring else tree(0))
gc.set_threshold(700, 10, 10)
gc.collect()
own, before = sys.getallocatedblocks(), collections()
checksum = program(int(sys.argv[2]), int(sys.argv[3]))
after = collections()
print("checksum", checksum)
print("all", sum(after) - sum(before))
print("major", after[-1] - before[-1])
print("peakBytes", (peak - own) * object_bytes)
print("objectBytes", object_bytes)
print("slotBytes", 0)
