// Problem: A. Sum (Round)
#![allow(unused)]
use std::io::{self, BufRead, BufReader, BufWriter, Write};

const MOD: i64 = 998244353;

fn main() {
    let mut input = Input { lines: BufReader::new(io::stdin()), line: String::new(), used: 0 };
    let mut out = BufWriter::new(io::stdout());
    let n: usize = input.next();
    let a: Vec<i64> = (0..n).map(|_| input.next()).collect();
    
}

struct Input<R> {
    lines: R,
    line: String,
    used: usize,
}

impl<R: BufRead> Input<R> {
    /// The next word, as in `let n: usize = input.next();`.
    fn next<T: std::str::FromStr>(&mut self) -> T {
        while self.line[self.used..].trim_start().is_empty() {
            self.line.clear();
            self.used = 0;
            assert!(self.lines.read_line(&mut self.line).unwrap() > 0, "the input has ended");
        }
        let rest = self.line[self.used..].trim_start();
        let word = rest.split_whitespace().next().unwrap();
        self.used = self.line.len() - rest.len() + word.len();
        word.parse().ok().expect("a value of another type")
    }
}
