- inputText: for
  shortDescription: A counting loop
  template: |-
    for ${i} in 0..${n} {
        ${cursor}
    }

- inputText: readlist
  shortDescription: Read a count, and then that many numbers
  template: |-
    let ${n}: usize = input.next();
    let ${list}: Vec<i64> = (0..${n}).map(|_| input.next()).collect();

- inputText: binsearch
  shortDescription: The first value in [low, high) for which a test holds, or else high
  template: |-
    let (mut lo, mut hi): (i64, i64) = (${low}, ${high});
    while lo < hi {
        let mid = lo + (hi - lo) / 2;
        if ${test} { hi = mid } else { lo = mid + 1 }
    }

- inputText: dsu
  shortDescription: Union-find, with path halving and union by size
  template: |-
    struct ${Dsu} {
        parent: Vec<usize>,
        size: Vec<usize>,
    }

    impl ${Dsu} {
        fn new(n: usize) -> Self {
            Self { parent: (0..n).collect(), size: vec![1; n] }
        }

        fn find(&mut self, mut a: usize) -> usize {
            while self.parent[a] != a {
                self.parent[a] = self.parent[self.parent[a]];
                a = self.parent[a];
            }
            a
        }

        fn unite(&mut self, a: usize, b: usize) -> bool {
            let (a, b) = (self.find(a), self.find(b));
            let (big, small) = if self.size[a] < self.size[b] { (b, a) } else { (a, b) };
            if a != b {
                self.parent[small] = big;
                self.size[big] += self.size[small];
            }
            a != b
        }
    }

- inputText: modpow
  shortDescription: A power under a modulus of up to 3e9
  template: |-
    fn ${power}(base: i64, mut exponent: u64) -> i64 {
        let m: i64 = ${Problem.Description.Modulo};
        let (mut base, mut result) = (base.rem_euclid(m), 1 % m);
        while exponent > 0 {
            if exponent % 2 == 1 { result = result * base % m }
            base = base * base % m;
            exponent /= 2;
        }
        result
    }
