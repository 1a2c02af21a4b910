// Problem: A. Sum (Round)
import java.io.*;
import java.util.*;

class Main {
    static final int MOD = 998244353;

    static void solve() throws IOException {
        int n = nextInt();
        long[] a = new long[n];
        for (int at = 0; at < n; at++) a[at] = nextLong();
        
    }

    static BufferedReader in;
    static PrintWriter out;
    static StringTokenizer words = new StringTokenizer("");

    public static void main(String[] args) throws IOException {
        in = new BufferedReader(new InputStreamReader(System.in));
        out = new PrintWriter(System.out);
        solve();
        out.close();
    }

    static String next() throws IOException {
        while (!words.hasMoreTokens()) words = new StringTokenizer(in.readLine());
        return words.nextToken();
    }

    static int nextInt() throws IOException { return Integer.parseInt(next()); }
    static long nextLong() throws IOException { return Long.parseLong(next()); }
    static double nextDouble() throws IOException { return Double.parseDouble(next()); }
}
