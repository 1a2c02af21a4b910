name: PairSum
contest: Practice Round 1
signature: long count(int[] values, long target)
score: 250
statement: Count the pairs with sum < target, modulo 1,000,000,007.
constraints: [values has at most 50 elements.]
examples:
  - input: [[1, 2, 3], 5]
    output: 2
    note: (1,2) and (1,3).
  - input: [[4, 4, 4, 4], 9]
    output: 6
