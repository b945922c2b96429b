// node --expose-gc programs.js PROGRAM SIZE OBJECTS. See CommonProgram.java.
"use strict";
const v8 = require("v8");

// What is stored here cannot be optimised away.
let escaped;

const node = (left, right, tag) => (escaped = { left, right, tag });
// Doubles lie in V8's own heap and are not scanned. A typed array's bytes would lie outside it.
const filler = Array.from({ length: 122 }, () => 0.5);
const message = (tag) => {
  const made = filler.slice();
  made[0] = tag;
  return made;
};
const newTable = (size) => new Array(size).fill(null);
const tree = (depth) => (depth ? node(tree(depth - 1), tree(depth - 1), 0) : node(null, null, 0));

function count(root) {
  escaped = null;
  return root.left ? 1 + count(root.left) + count(root.right) : 1;
}

const countNew = (depth) => count(tree(depth));

const programs = {
  trees(deepest) {
    let sum = countNew(deepest + 1);
    const kept = tree(deepest);
    for (let depth = 4; depth <= deepest; depth += 2) {
      for (let left = 1 << (deepest - depth + 4); left > 0; left--) sum += countNew(depth);
    }
    return sum + count(kept);
  },

  ring(size, objects) {
    const table = newTable(size);
    let sum = 0;
    for (let number = 0; number < objects; number++) {
      sum += table[number % size]?.[0] ?? 0;
      table[number % size] = message(number % 127);
    }
    return sum;
  },

  survivors(size, objects) {
    const table = newTable(size);
    let sum = 0;
    for (let number = 0; number < objects; number++) {
      const made = node(null, null, number % 127);
      made.left = made;
      if (number % 10 === 0) {
        sum += table[(number / 10) % size]?.tag ?? 0;
        table[(number / 10) % size] = made;
      }
    }
    return sum;
  },
};

const heap = () => v8.getHeapStatistics().used_heap_size;

function live() {
  gc();
  gc();
  return heap();
}

const [name, size, objects] = process.argv.slice(2);
const profiler = new v8.GCProfiler();
const own = live();
profiler.start();
const checksum = programs[name](Number(size), Number(objects));
const atEnd = heap();
const collections = profiler.stop().statistics;
const peak = Math.max(atEnd, ...collections.map((each) => each.beforeGC.heapStatistics.usedHeapSize));
console.log(`checksum ${checksum}`);
console.log(`all ${collections.length}`);
console.log(`major ${collections.filter((each) => each.gcType === "MarkSweepCompact").length}`);
console.log(`peakBytes ${peak - own}`);

const WEIGHED = 100_000;
const bytesOfEach = (bytes) => 8 * Math.round(bytes / WEIGHED / 8);
const bare = live();
const weighed = newTable(WEIGHED);
const empty = live();
for (let slot = 0; slot < WEIGHED; slot++) weighed[slot] = name === "ring" ? message(0) : tree(0);
const full = live();
escaped = weighed;
console.log(`objectBytes ${bytesOfEach(full - empty)}`);
console.log(`slotBytes ${bytesOfEach(empty - bare)}`);
