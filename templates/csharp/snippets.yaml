- inputText: for
  shortDescription: A counting loop
  template: |-
    for (int ${i} = 0; ${i} < ${n}; ${i}++) {
        ${cursor}
    }

- inputText: readlist
  shortDescription: Read a count, and then that many numbers
  template: |-
    int ${n} = NextInt();
    long[] ${list} = new long[${n}];
    for (int at = 0; at < ${n}; at++) ${list}[at] = NextLong();

- inputText: binsearch
  shortDescription: The first value in [low, high) for which a test holds, or else high
  template: |-
    long lo = ${low}, hi = ${high};
    while (lo < hi) {
        long mid = lo + (hi - lo) / 2;
        if (${test}) hi = mid;
        else lo = mid + 1;
    }

- inputText: dsu
  shortDescription: Union-find, with path halving and union by size
  template: |-
    class ${Dsu} {
        int[] parent, size;
        public ${Dsu}(int n) {
            parent = new int[n];
            size = new int[n];
            for (int a = 0; a < n; a++) { parent[a] = a; size[a] = 1; }
        }
        public int Find(int a) {
            while (parent[a] != a) a = parent[a] = parent[parent[a]];
            return a;
        }
        public bool Unite(int a, int b) {
            a = Find(a);
            b = Find(b);
            if (a == b) return false;
            int big = size[a] < size[b] ? b : a, small = a + b - big;
            parent[small] = big;
            size[big] += size[small];
            return true;
        }
    }

- inputText: modpow
  shortDescription: A power under a modulus of up to 3e9
  template: |-
    static long ${Power}(long x, long exponent) {
        const long m = ${Problem.Description.Modulo};
        long result = 1 % m;
        for (x = (x % m + m) % m; exponent > 0; exponent /= 2, x = x * x % m)
            if (exponent % 2 == 1) result = result * x % m;
        return result;
    }
