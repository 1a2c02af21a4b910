- inputText: for
  shortDescription: A counting loop
  template: |-
    for (int ${i} = 0; ${i} < ${n}; ${i}++) {
        ${cursor}
    }

- inputText: readlist
  shortDescription: Read a count, and then that many numbers
  template: |-
    int ${n};
    scanf("%d", &${n});
    long long *${list} = calloc(${n}, sizeof(long long));
    for (int at = 0; at < ${n}; at++) scanf("%lld", &${list}[at]);

- inputText: binsearch
  shortDescription: The first value in [low, high) for which a test holds, or else high
  template: |-
    long long lo = ${low}, hi = ${high};
    while (lo < hi) {
        long long mid = lo + (hi - lo) / 2;
        if (${test}) hi = mid;
        else lo = mid + 1;
    }

- inputText: dsu
  shortDescription: Union-find, with path halving and union by size
  template: |-
    typedef struct { int *parent, *size; } ${Dsu};

    ${Dsu} new_sets(int n) {
        ${Dsu} sets = {malloc(n * sizeof(int)), malloc(n * sizeof(int))};
        for (int a = 0; a < n; a++) sets.parent[a] = a, sets.size[a] = 1;
        return sets;
    }

    int find(${Dsu} sets, int a) {
        while (sets.parent[a] != a) {
            sets.parent[a] = sets.parent[sets.parent[a]];
            a = sets.parent[a];
        }
        return a;
    }

    int unite(${Dsu} sets, int a, int b) {
        a = find(sets, a), b = find(sets, b);
        if (a == b) return 0;
        int big = sets.size[a] < sets.size[b] ? b : a, small = a + b - big;
        sets.parent[small] = big;
        sets.size[big] += sets.size[small];
        return 1;
    }

- inputText: modpow
  shortDescription: A power under a modulus of up to 3e9
  template: |-
    long long ${power}(long long x, long long exponent) {
        const long long m = ${Problem.Description.Modulo};
        long long result = 1 % m;
        for (x = (x % m + m) % m; exponent > 0; exponent /= 2, x = x * x % m)
            if (exponent % 2 == 1) result = result * x % m;
        return result;
    }
