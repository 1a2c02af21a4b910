- inputText: for
  shortDescription: A counting loop
  template: |-
    for (int ${i} = 0; ${i} < ${n}; ${i}++) {
        ${cursor}
    }

- inputText: readlist
  shortDescription: Read a count, and then that many numbers
  template: |-
    int ${n} = nextInt();
    long[] ${list} = new long[${n}];
    for (int at = 0; at < ${n}; at++) ${list}[at] = nextLong();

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
    static class ${Dsu} {
        int[] parent, size;
        ${Dsu}(int n) {
            parent = new int[n];
            size = new int[n];
            for (int a = 0; a < n; a++) { parent[a] = a; size[a] = 1; }
        }
        int find(int a) {
            while (parent[a] != a) a = parent[a] = parent[parent[a]];
            return a;
        }
        boolean unite(int a, int b) {
            a = find(a);
            b = find(b);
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
    static long ${power}(long x, long exponent) {
        final long m = ${Problem.Description.Modulo}L;
        long result = 1 % m;
        for (x = (x % m + m) % m; exponent > 0; exponent /= 2, x = x * x % m)
            if (exponent % 2 == 1) result = result * x % m;
        return result;
    }
