# What `pitcrew config check` tries the templates on. Each has every part that a template may ask for.
- &function
  name: Trial
  contest: Trial Round 1
  div: 1
  score: 250
  url: https://example.com/contest/1/problem/A
  statement: Count the words, modulo 1,000,000,007.
  notes: [A word may be there twice.]
  constraints: [words has at most 50 elements.]
  signature: int count(String[] words, int least)
  examples:
    - { input: [[a, b], 1], output: 2, note: Both count. }
    - { input: [[a], 2], output: 0 }
- <<: *function
  name: Tally
  signature: null
  constructor: Tally(int start)
  methods: [void add(int n), long total()]
  examples:
    - { input: [[Tally, add, total], [[1], [2], []]], output: [null, null, 3], note: Both count. }
    - { input: [[Tally], [[0]]], output: [null] }
- <<: *function
  name: A. Trial
  signature: null
  examples:
    - { input: "a b\n", output: "2\n", note: Both count. }
    - { input: "a\n", output: "1\n" }
