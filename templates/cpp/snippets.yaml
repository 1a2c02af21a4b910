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
    cin >> ${n};
    vector<long long> ${list}(${n});
    for (auto &item : ${list}) cin >> item;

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
    struct ${Dsu} {
        vector<int> parent, size;
        explicit ${Dsu}(int n) : parent(n), size(n, 1) { iota(parent.begin(), parent.end(), 0); }
        int find(int a) {
            while (parent[a] != a) a = parent[a] = parent[parent[a]];
            return a;
        }
        bool unite(int a, int b) {
            a = find(a), b = find(b);
            if (a == b) return false;
            if (size[a] < size[b]) swap(a, b);
            parent[b] = a;
            size[a] += size[b];
            return true;
        }
    };

- inputText: modpow
  shortDescription: A power under a modulus of up to 3e9
  template: |-
    long long ${power}(long long base, long long exponent) {
        const long long m = ${Problem.Description.Modulo};
        long long result = 1 % m;
        for (base = (base % m + m) % m; exponent > 0; exponent /= 2, base = base * base % m)
            if (exponent % 2) result = result * base % m;
        return result;
    }
