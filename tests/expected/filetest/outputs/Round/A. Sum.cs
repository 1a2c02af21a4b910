// Problem: A. Sum (Round)
using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;

public class Program {
    const int MOD = 998244353;

#pragma warning disable 219 // What has been read is not used yet.
    static void Solve() {
        int n = NextInt();
        long[] a = new long[n];
        for (int at = 0; at < n; at++) a[at] = NextLong();
        
    }

    static readonly TextReader input = new StreamReader(Console.OpenStandardInput());
    static readonly TextWriter output = new StreamWriter(Console.OpenStandardOutput());
    static readonly Queue<string> words = new Queue<string>();

    public static void Main() {
        System.Threading.Thread.CurrentThread.CurrentCulture = System.Globalization.CultureInfo.InvariantCulture;
        Solve();
        output.Close();
    }

    static string Next() {
        while (words.Count == 0)
            foreach (string word in input.ReadLine().Split((char[]) null, StringSplitOptions.RemoveEmptyEntries)) words.Enqueue(word);
        return words.Dequeue();
    }

    static int NextInt() { return int.Parse(Next()); }
    static long NextLong() { return long.Parse(Next()); }
    static double NextDouble() { return double.Parse(Next()); }
}
