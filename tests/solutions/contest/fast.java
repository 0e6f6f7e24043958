// A right solution as contestants write them: a template with fast input, and a priority queue.
import java.io.*;
import java.util.*;

public class Main {
    static final int MOD = 1_000_000_007;
    static final long INF = Long.MAX_VALUE / 2;
    static PrintWriter out = new PrintWriter(new BufferedOutputStream(System.out));
    static FastScanner in = new FastScanner();

    static class Envelope implements Comparable<Envelope> {
        int s, t, d, w;

        Envelope(int s, int t, int d, int w) {
            this.s = s;
            this.t = t;
            this.d = d;
            this.w = w;
        }

        @Override
        public int compareTo(Envelope o) {
            if (w != o.w) return Integer.compare(o.w, w);
            return Integer.compare(o.d, d);
        }
    }

    static void solve() {
        int n = in.nextInt(), m = in.nextInt(), k = in.nextInt();
        Envelope[] all = new Envelope[k];
        for (int i = 0; i < k; i++) {
            int s = in.nextInt();
            int t = in.nextInt();
            int d = in.nextInt();
            int w = in.nextInt();
            all[i] = new Envelope(s, t, d, w);
        }
        Arrays.sort(all, (a, b) -> a.s - b.s);
        PriorityQueue<Envelope> queue = new PriorityQueue<>();
        int[] coins = new int[n + 2], next = new int[n + 2];
        for (int time = 1, at = 0; time <= n; time++) {
            while (at < k && all[at].s <= time) queue.add(all[at++]);
            while (!queue.isEmpty() && queue.peek().t < time) queue.poll();
            next[time] = time + 1;
            if (!queue.isEmpty()) {
                coins[time] = queue.peek().w;
                next[time] = queue.peek().d + 1;
            }
        }
        long[] prev = new long[n + 2];
        Arrays.fill(prev, INF);
        for (int j = 0; j <= m; j++) {
            long[] cur = new long[n + 2];
            for (int i = n; i >= 1; i--) {
                cur[i] = Math.min(coins[i] + cur[next[i]], prev[i + 1]);
            }
            prev = cur;
        }
        out.println(prev[1]);
    }

    public static void main(String[] args) {
        int tests = 1;
        while (tests-- > 0) solve();
        out.close();
    }

    static long power(long a, long e) {
        long r = 1;
        for (; e > 0; e >>= 1, a = a * a % MOD) {
            if ((e & 1) == 1) r = r * a % MOD;
        }
        return r;
    }

    static long gcd(long a, long b) {
        return b == 0 ? a : gcd(b, a % b);
    }

    static void shuffleSort(int[] a) {
        Random random = new Random();
        for (int i = 0; i < a.length; i++) {
            int j = random.nextInt(a.length), kept = a[j];
            a[j] = a[i];
            a[i] = kept;
        }
        Arrays.sort(a);
    }

    static class FastScanner {
        BufferedReader reader = new BufferedReader(new InputStreamReader(System.in));
        StringTokenizer words = new StringTokenizer("");

        String next() {
            while (!words.hasMoreTokens()) {
                try {
                    words = new StringTokenizer(reader.readLine());
                } catch (IOException e) {
                    throw new RuntimeException(e);
                }
            }
            return words.nextToken();
        }

        int nextInt() {
            return Integer.parseInt(next());
        }

        long nextLong() {
            return Long.parseLong(next());
        }

        int[] readArray(int n) {
            int[] a = new int[n];
            for (int i = 0; i < n; i++) a[i] = nextInt();
            return a;
        }
    }
}
