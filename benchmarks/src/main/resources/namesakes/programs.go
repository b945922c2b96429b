// programs PROGRAM SIZE OBJECTS. See CommonProgram.java.
package main

import (
	"fmt"
	"os"
	"runtime"
	"runtime/metrics"
	"strconv"
	"unsafe"
)

type node struct {
	left, right *node
	tag, _      int64
}

type message [1024]byte

var (
	readings   = []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	made, peak uint64
	// Reading the heap's size would slow a program that is there to race the markers.
	racing bool
	// What is stored here cannot be allocated on the stack.
	escaped *node
)

func heap() uint64 {
	metrics.Read(readings)
	return readings[0].Value.Uint64()
}

func sample() {
	if made++; made%256 == 0 && !racing {
		peak = max(peak, heap())
	}
}

func tree(depth int) *node {
	sample()
	if depth == 0 {
		return &node{}
	}
	left, right := tree(depth-1), tree(depth-1)
	return &node{left: left, right: right}
}

func count(n *node) int {
	if n.left == nil {
		return 1
	}
	return 1 + count(n.left) + count(n.right)
}

func trees(deepest int) int {
	sum := count(tree(deepest + 1))
	kept := tree(deepest)
	for depth := 4; depth <= deepest; depth += 2 {
		for left := 1 << (deepest - depth + 4); left > 0; left-- {
			sum += count(tree(depth))
		}
	}
	return sum + count(kept)
}

func ring(size, objects int) (sum int) {
	table := make([]*message, size)
	for number := 0; number < objects; number++ {
		sample()
		if old := table[number%size]; old != nil {
			sum += int(old[0])
		}
		table[number%size] = &message{byte(number % 127)}
	}
	return sum
}

func survivors(size, objects int) (sum int) {
	table := make([]*node, size)
	for number := 0; number < objects; number++ {
		sample()
		escaped = &node{tag: int64(number % 127)}
		escaped.left = escaped
		if number%10 == 0 {
			if old := table[number/10%size]; old != nil {
				sum += int(old.tag)
			}
			table[number/10%size] = escaped
		}
	}
	return sum
}

func keeps(depth, nodes int) int {
	racing = true
	for left := nodes; left > 0; left-- {
		escaped = &node{left: escaped}
		if depth > 0 {
			escaped.right = tree(depth)
		}
	}
	return nodes
}

func cycles() uint32 {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return stats.NumGC
}

func main() {
	size, _ := strconv.Atoi(os.Args[2])
	objects, _ := strconv.Atoi(os.Args[3])
	own, before, objectBytes := heap(), cycles(), unsafe.Sizeof(node{})
	var checksum int
	switch os.Args[1] {
	case "trees":
		checksum = trees(size)
	case "ring":
		checksum, objectBytes = ring(size, objects), unsafe.Sizeof(message{})
	case "keeps":
		checksum = keeps(size, objects)
	case "survivors":
		checksum = survivors(size, objects)
	}
	fmt.Println("checksum", checksum)
	fmt.Println("all", cycles()-before)
	fmt.Println("peakBytes", max(peak, own)-own)
	fmt.Println("objectBytes", objectBytes)
	fmt.Println("slotBytes", unsafe.Sizeof(escaped))
}
