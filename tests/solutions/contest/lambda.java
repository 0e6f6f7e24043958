// A right solution as learners write them: rows of ints, a lambda, and a table filled forwards.
import java.io.*;
import java.util.*;

public class Envelopes {
    static StreamTokenizer st = new StreamTokenizer(new BufferedInputStream(System.in));
    static final long INF = (long) 1e17;

    static int ni() throws IOException {
        st.nextToken();
        return (int) st.nval;
    }

    static int gcd(int a, int b) {
        return b == 0 ? a : gcd(b, a % b);
    }

    public static void main(String[] args) throws IOException {
        int n = ni(), m = ni(), k = ni();
        int[][] env = new int[k][4];
        for (int i = 0; i < k; i++) {
            for (int j = 0; j < 4; j++) env[i][j] = ni();
        }
        Arrays.sort(env, (a, b) -> a[0] - b[0]);
        PriorityQueue<int[]> pq =
            new PriorityQueue<>((a, b) -> a[3] != b[3] ? b[3] - a[3] : b[2] - a[2]);
        long[][] dp = new long[n + 4][m + 4];
        for (long[] row : dp) Arrays.fill(row, INF);
        dp[1][0] = 0;
        int ptr = 0;
        for (int i = 1; i <= n; i++) {
            while (ptr < k && env[ptr][0] <= i) {
                pq.add(env[ptr]);
                ptr++;
            }
            while (!pq.isEmpty() && pq.peek()[1] < i) pq.poll();
            for (int j = 0; j <= m; j++) {
                if (pq.isEmpty()) {
                    dp[i + 1][j] = Math.min(dp[i + 1][j], dp[i][j]);
                } else {
                    int[] e = pq.peek();
                    int free = e[2] + 1;
                    dp[free][j] = Math.min(dp[free][j], dp[i][j] + e[3]);
                    dp[i + 1][j + 1] = Math.min(dp[i + 1][j + 1], dp[i][j]);
                }
            }
        }
        long ans = INF;
        for (int j = 0; j <= m; j++) ans = Math.min(ans, dp[n + 1][j]);
        System.out.println(ans);
    }
}
