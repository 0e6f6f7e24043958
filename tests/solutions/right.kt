fun numbers() = readLine()!!.split(" ").map { it.toInt() }

fun main() {
    check(System.getProperty("ONLINE_JUDGE") != null)
    val (n, m, k) = numbers()
    val coins = IntArray(n + 1)
    val busy = IntArray(n + 1) { it }
    repeat(k) {
        val (s, t, d, w) = numbers()
        for (now in s..t) if (w > coins[now] || w == coins[now] && d > busy[now]) {
            coins[now] = w
            busy[now] = d
        }
    }
    var fewer = LongArray(n + 2) { Long.MAX_VALUE }
    repeat(m + 1) {
        val least = LongArray(n + 2)
        for (now in n downTo 1) least[now] = minOf(fewer[now + 1], coins[now] + least[busy[now] + 1])
        fewer = least
    }
    println(fewer[1])
}
