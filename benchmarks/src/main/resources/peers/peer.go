// The same graphs and workloads as Tricolor's, on Go's collector. Each line of output is a
// figure's name and its value.
//
//	peer tree|shuffled|list OBJECTS REPEATS
//	peer binary-trees DEPTH
//	peer ring WINDOW MESSAGES
package main

import (
	"fmt"
	"math"
	"math/rand"
	"os"
	"runtime"
	"runtime/debug"
	"strconv"
	"time"
)

type node struct {
	left, right *node
	payload     [2]int64
}

type pair struct{ left, right *pair }

type message [1024]byte

func tree(objects int) *node {
	if objects == 0 {
		return nil
	}
	parent := &node{}
	parent.left = tree(objects / 2)
	parent.right = tree(objects - 1 - objects/2)
	return parent
}

func list(objects int) (head *node) {
	for ; objects > 0; objects-- {
		head = &node{left: head}
	}
	return head
}

func shuffled(objects int) *node {
	ranks := make([]*node, objects)
	for i := range ranks {
		other := rand.Intn(i + 1)
		ranks[i] = ranks[other]
		ranks[other] = &node{}
	}
	for i := 1; i < objects; i++ {
		if parent := ranks[(i-1)/2]; i%2 == 1 {
			parent.left = ranks[i]
		} else {
			parent.right = ranks[i]
		}
	}
	return ranks[0]
}

func millisSince(start time.Time) float64 {
	return float64(time.Since(start)) / float64(time.Millisecond)
}

func collect(build func(int) *node, objects, repeats int) {
	debug.SetGCPercent(-1)
	root := build(objects)
	runtime.GC()
	for ; repeats > 0; repeats-- {
		start := time.Now()
		runtime.GC()
		fmt.Println("collectMs", millisSince(start))
	}
	runtime.KeepAlive(root)
}

func bottomUp(depth int) *pair {
	if depth == 0 {
		return &pair{}
	}
	return &pair{bottomUp(depth - 1), bottomUp(depth - 1)}
}

func (p *pair) count() int {
	if p.left == nil {
		return 1
	}
	return 1 + p.left.count() + p.right.count()
}

func binaryTrees(maxDepth int) int {
	nodes := bottomUp(maxDepth + 1).count()
	longLived := bottomUp(maxDepth)
	for depth := 4; depth <= maxDepth; depth += 2 {
		for trees := 1 << (maxDepth - depth + 4); trees > 0; trees-- {
			nodes += bottomUp(depth).count()
		}
	}
	return nodes + longLived.count()
}

// Operations by their length, in steps of 100 ns. The last step takes all that are longer. As a
// global without pointers, it adds nothing to the heap or to the roots.
var lengths [1 << 17]uint32

const step = 100 * time.Nanosecond

// The top of the step that holds this share of the operations, as HdrHistogram gives it.
func percentile(share float64, operations int, longest time.Duration) time.Duration {
	left := int(math.Ceil(share * float64(operations)))
	for i, count := range lengths[:len(lengths)-1] {
		if left -= int(count); left <= 0 {
			return min(time.Duration(i+1)*step, longest)
		}
	}
	return longest
}

// Timed as Tricolor does it: one reading of the monotonic clock ends an operation and starts the next.
func ring(window, messages int) (sum int) {
	slots := make([]*message, window)
	clear(lengths[:]) // Takes its page faults now.
	var last, longest time.Duration
	start := time.Now()
	for number := 0; number < messages; number++ {
		if old := slots[number%window]; old != nil {
			sum += int(old[0]) | int(old[1])<<8 | int(old[2])<<16 | int(old[3])<<24
		}
		slots[number%window] = &message{byte(number), byte(number >> 8), byte(number >> 16), byte(number >> 24)}
		now := time.Since(start)
		lengths[min(int((now-last)/step), len(lengths)-1)]++
		longest, last = max(longest, now-last), now
	}
	fmt.Println("longestUs", float64(longest)/float64(time.Microsecond))
	fmt.Println("p9999Us", float64(percentile(0.9999, messages, longest))/float64(time.Microsecond))
	return sum
}

// Go keeps the summed pauses of its last 256 cycles.
func run(workload func() int) {
	start := time.Now()
	fmt.Println("checksum", workload())
	fmt.Println("wallMs", millisSince(start))
	var stats debug.GCStats
	debug.ReadGCStats(&stats)
	for _, pause := range stats.Pause {
		fmt.Println("pauseUs", float64(pause)/float64(time.Microsecond))
	}
}

func number(position int) int {
	value, err := strconv.Atoi(os.Args[position])
	if err != nil {
		panic(err)
	}
	return value
}

func main() {
	shapes := map[string]func(int) *node{"tree": tree, "list": list, "shuffled": shuffled}
	switch name := os.Args[1]; name {
	case "binary-trees":
		run(func() int { return binaryTrees(number(2)) })
	case "ring":
		run(func() int { return ring(number(2), number(3)) })
	default:
		collect(shapes[name], number(2), number(3))
	}
}
