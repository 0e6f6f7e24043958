package main

import (
	"bufio"
	"fmt"
	"os"
)

func main() {
	in := bufio.NewReader(os.Stdin)
	var n, m, k, s, t, d, w int64
	fmt.Fscan(in, &n, &m, &k)
	coins, busy := make([]int64, n+2), make([]int64, n+2)
	for ; k > 0; k-- {
		for fmt.Fscan(in, &s, &t, &d, &w); s <= t; s++ {
			if w > coins[s] || w == coins[s] && d > busy[s] {
				coins[s], busy[s] = w, d
			}
		}
	}
	var fewer []int64
	for ; m >= 0; m-- {
		least := make([]int64, n+2)
		for now := n; now > 0; now-- {
			least[now] = least[now+1]
			if coins[now] > 0 {
				least[now] = coins[now] + least[busy[now]+1]
			}
			if fewer != nil && fewer[now+1] < least[now] {
				least[now] = fewer[now+1]
			}
		}
		fewer = least
	}
	fmt.Println(fewer[1])
}
