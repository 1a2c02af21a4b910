- inputText: for
  shortDescription: A counting loop
  template: |-
    for ${i} in range(${n}):
        ${cursor}

- inputText: readlist
  shortDescription: Read a count, and then that many numbers
  template: |-
    ${n} = int(read_line())
    ${items} = list(map(int, read_line().split()))

- inputText: binsearch
  shortDescription: The first value in [low, high) for which a test holds, or else high
  template: |-
    lo, hi = ${low}, ${high}
    while lo < hi:
        mid = (lo + hi) // 2
        if ${test}:
            hi = mid
        else:
            lo = mid + 1

- inputText: dsu
  shortDescription: Union-find, with path halving and union by size
  template: |-
    class ${Dsu}:
        def __init__(self, n):
            self.parent, self.size = list(range(n)), [1] * n

        def find(self, a):
            while self.parent[a] != a:
                self.parent[a] = self.parent[self.parent[a]]
                a = self.parent[a]
            return a

        def unite(self, a, b):
            a, b = self.find(a), self.find(b)
            if a == b:
                return False
            if self.size[a] < self.size[b]:
                a, b = b, a
            self.parent[b] = a
            self.size[a] += self.size[b]
            return True

- inputText: modpow
  shortDescription: A power under a modulus
  template: |-
    def ${power}(base, exponent):
        return pow(base, exponent, ${Problem.Description.Modulo})
