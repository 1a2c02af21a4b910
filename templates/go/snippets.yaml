- inputText: for
  shortDescription: A counting loop
  template: |-
    for ${i} := 0; ${i} < ${n}; ${i}++ {
    	${cursor}
    }

- inputText: readlist
  shortDescription: Read a count, and then that many numbers
  template: |-
    var ${n} int
    read(&${n})
    ${list} := make([]int64, ${n})
    for at := range ${list} {
    	read(&${list}[at])
    }

- inputText: binsearch
  shortDescription: The first value in [low, high) for which a test holds, or else high
  template: |-
    lo, hi := ${low}, ${high}
    for lo < hi {
    	mid := lo + (hi-lo)/2
    	if ${test} {
    		hi = mid
    	} else {
    		lo = mid + 1
    	}
    }

- inputText: dsu
  shortDescription: Union-find, with path halving and union by size
  template: |-
    type ${Dsu} struct{ parent, size []int }

    func newSets(n int) ${Dsu} {
    	sets := ${Dsu}{make([]int, n), make([]int, n)}
    	for a := range sets.parent {
    		sets.parent[a], sets.size[a] = a, 1
    	}
    	return sets
    }

    func (sets ${Dsu}) find(a int) int {
    	for sets.parent[a] != a {
    		sets.parent[a] = sets.parent[sets.parent[a]]
    		a = sets.parent[a]
    	}
    	return a
    }

    func (sets ${Dsu}) unite(a, b int) bool {
    	if a, b = sets.find(a), sets.find(b); a == b {
    		return false
    	}
    	if sets.size[a] < sets.size[b] {
    		a, b = b, a
    	}
    	sets.parent[b] = a
    	sets.size[a] += sets.size[b]
    	return true
    }

- inputText: modpow
  shortDescription: A power under a modulus of up to 3e9
  template: |-
    func ${power}(x, exponent int64) int64 {
    	const m = ${Problem.Description.Modulo}
    	result := int64(1 % m)
    	for x = (x%m + m) % m; exponent > 0; exponent, x = exponent/2, x*x%m {
    		if exponent%2 == 1 {
    			result = result * x % m
    		}
    	}
    	return result
    }
