// A right solution as contestants write them: container/heap, and a rolling table.
package main

import (
	"bufio"
	"container/heap"
	"fmt"
	"os"
)

type envelope struct{ t, d, w int }
type queue []envelope

func (q queue) Len() int      { return len(q) }
func (q queue) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q queue) Less(i, j int) bool {
	if q[i].w != q[j].w {
		return q[i].w > q[j].w
	}
	return q[i].d > q[j].d
}
func (q *queue) Push(x interface{}) { *q = append(*q, x.(envelope)) }
func (q *queue) Pop() interface{} {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}

var in = bufio.NewReader(os.Stdin)

func readInt() int {
	x := 0
	c, _ := in.ReadByte()
	for c < '0' {
		c, _ = in.ReadByte()
	}
	for c >= '0' {
		x = x*10 + int(c-'0')
		c, _ = in.ReadByte()
	}
	return x
}

func main() {
	n, m, k := readInt(), readInt(), readInt()
	opening := make([][]envelope, n+1)
	for i := 0; i < k; i++ {
		s := readInt()
		opening[s] = append(opening[s], envelope{readInt(), readInt(), readInt()})
	}
	q := &queue{}
	best := make([]envelope, n+1)
	for i := 1; i <= n; i++ {
		for _, e := range opening[i] {
			heap.Push(q, e)
		}
		for q.Len() > 0 && (*q)[0].t < i {
			heap.Pop(q)
		}
		best[i].d = i
		if q.Len() > 0 {
			best[i] = (*q)[0]
		}
	}
	prev, cur := make([]int64, n+2), make([]int64, n+2)
	for j := 0; j <= m; j++ {
		for i := n; i >= 1; i-- {
			cur[i] = int64(best[i].w) + cur[best[i].d+1]
			if j > 0 && prev[i+1] < cur[i] {
				cur[i] = prev[i+1]
			}
		}
		prev, cur = cur, prev
	}
	fmt.Println(prev[1])
}
