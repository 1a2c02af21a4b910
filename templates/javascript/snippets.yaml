- inputText: for
  shortDescription: A counting loop
  template: |-
    for (let ${i} = 0; ${i} < ${n}; ${i}++) {
        ${cursor}
    }

- inputText: readlist
  shortDescription: Read a count, and then that many numbers
  template: |-
    const ${n} = nextNumber();
    const ${list} = Array.from({ length: ${n} }, nextNumber);

- inputText: binsearch
  shortDescription: The first value in [low, high) for which a test holds, or else high
  template: |-
    let lo = ${low}, hi = ${high};
    while (lo < hi) {
        const mid = lo + Math.floor((hi - lo) / 2);
        if (${test}) hi = mid;
        else lo = mid + 1;
    }

- inputText: dsu
  shortDescription: Union-find, with path halving and union by size
  template: |-
    class ${Dsu} {
        constructor(n) {
            this.parent = Int32Array.from({ length: n }, (_, a) => a);
            this.size = new Int32Array(n).fill(1);
        }
        find(a) {
            while (this.parent[a] !== a) a = this.parent[a] = this.parent[this.parent[a]];
            return a;
        }
        unite(a, b) {
            [a, b] = [this.find(a), this.find(b)];
            if (a === b) return false;
            if (this.size[a] < this.size[b]) [a, b] = [b, a];
            this.parent[b] = a;
            this.size[a] += this.size[b];
            return true;
        }
    }

- inputText: modpow
  shortDescription: A power under a modulus, as a bigint
  template: |-
    function ${power}(x, exponent) {
        const m = ${Problem.Description.Modulo}n;
        let result = 1n % m;
        for (x = (BigInt(x) % m + m) % m, exponent = BigInt(exponent); exponent > 0n; exponent /= 2n, x = x * x % m)
            if (exponent % 2n === 1n) result = result * x % m;
        return result;
    }
