import java.io.*;
import java.util.*;

// Right, with a 160 MB table and much garbage. Not this one: class Decoy { void main() {} }
public class RedEnvelopes {
    public static void main(String[] args) throws IOException {
        Scanner in = new Scanner(System.in);
        int n = in.nextInt(), m = in.nextInt(), k = in.nextInt();
        long[][] least = new long[100002][201];
        List<List<Long[]>> opening = new ArrayList<>();
        for (int x = 0; x <= n; x++) opening.add(new ArrayList<>());
        for (int i = 0; i < k; i++)
            opening.get(in.nextInt()).add(new Long[] {in.nextLong(), in.nextLong(), in.nextLong()});
        PriorityQueue<Long[]> open = new PriorityQueue<>(
            (a, b) -> a[2].equals(b[2]) ? b[1].compareTo(a[1]) : b[2].compareTo(a[2]));
        Long[][] choice = new Long[n + 1][];
        for (int x = 1; x <= n; x++) {
            open.addAll(opening.get(x));
            while (!open.isEmpty() && open.peek()[0] < x) open.poll();
            choice[x] = open.isEmpty() ? new Long[] {0L, (long) x, 0L} : open.peek();
        }
        for (int x = n; x >= 1; x--)
            for (int j = 0; j <= m; j++) {
                Long taking = choice[x][2] + least[choice[x][1].intValue() + 1][j];
                least[x][j] = j == 0 ? taking : Math.min(taking, least[x + 1][j - 1]);
            }
        System.out.println(least[1][m]);
    }
}
