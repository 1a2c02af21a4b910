- inputText: for
  shortDescription: A counting loop
  template: |-
    for (${i} in 0 until ${n}) {
        ${cursor}
    }

- inputText: readlist
  shortDescription: Read a count, and then that many numbers
  template: |-
    val ${n} = nextInt()
    val ${list} = LongArray(${n}) { nextLong() }

- inputText: binsearch
  shortDescription: The first value in [low, high) for which a test holds, or else high
  template: |-
    var lo: Long = ${low}
    var hi: Long = ${high}
    while (lo < hi) {
        val mid = lo + (hi - lo) / 2
        if (${test}) hi = mid else lo = mid + 1
    }

- inputText: dsu
  shortDescription: Union-find, with path halving and union by size
  template: |-
    class ${Dsu}(n: Int) {
        val parent = IntArray(n) { it }
        val size = IntArray(n) { 1 }

        fun find(start: Int): Int {
            var a = start
            while (parent[a] != a) {
                parent[a] = parent[parent[a]]
                a = parent[a]
            }
            return a
        }

        fun unite(first: Int, second: Int): Boolean {
            val a = find(first)
            val b = find(second)
            if (a == b) return false
            val big = if (size[a] < size[b]) b else a
            parent[a + b - big] = big
            size[big] = size[a] + size[b]
            return true
        }
    }

- inputText: modpow
  shortDescription: A power under a modulus of up to 3e9
  template: |-
    fun ${power}(x: Long, exponent: Long): Long {
        val m = ${Problem.Description.Modulo}L
        if (exponent == 0L) return 1 % m
        val base = x.mod(m)
        val half = ${power}(base * base % m, exponent / 2)
        return if (exponent % 2 == 1L) half * base % m else half
    }
