//! What kind of input a seed asks for.

use super::dice::Pattern;

/// A `gen` with no size keeps to this one.
const USUAL_SIZE: i128 = 8;

#[derive(Clone, Copy, Debug)]
pub struct Recipe {
    pub seed: u64,
    pub(super) size: Size,
    pub(super) reach: Reach,
    /// Of every list, word and graph. Where there is none, each draws its own.
    pub(super) pattern: Option<Pattern>,
    /// As many test cases as are allowed, where the size asks for few large ones.
    pub(super) has_many_cases: bool,
}

/// Of each length and each count, as far as its bounds allow.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Size {
    UpTo(i128),
    Near(i128),
    Largest,
}

/// How far the values go from the allowed one that is nearest to zero.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reach {
    Within(i128),
    ToTheBounds,
}

/// One of the largest inputs.
pub struct Shape {
    pub name: &'static str,
    pattern: Pattern,
    pub has_many_cases: bool,
}

#[rustfmt::skip]
pub const SHAPES: [Shape; 7] = [
    Shape { name: "random", pattern: Pattern::Random, has_many_cases: false },
    Shape { name: "greatest values, a path", pattern: Pattern::Greatest, has_many_cases: false },
    Shape { name: "least values, a star", pattern: Pattern::Least, has_many_cases: false },
    Shape { name: "ascending", pattern: Pattern::Ascending, has_many_cases: false },
    Shape { name: "descending", pattern: Pattern::Descending, has_many_cases: false },
    Shape { name: "few different values", pattern: Pattern::Few, has_many_cases: false },
    Shape { name: "most test cases", pattern: Pattern::Random, has_many_cases: true },
];

impl Recipe {
    fn new(seed: u64, size: Size, reach: Reach) -> Self {
        Self {
            seed,
            size,
            reach,
            pattern: None,
            has_many_cases: false,
        }
    }

    pub fn small(seed: u64) -> Self {
        Self::new(seed, Size::UpTo(USUAL_SIZE), reach_of(seed, USUAL_SIZE))
    }

    pub fn of_size(seed: u64, size: u32) -> Self {
        let size = i128::from(size);
        Self::new(seed, Size::Near(size), reach_of(seed, size))
    }

    /// The seeds from 1 on go through [`SHAPES`] in turn.
    pub fn largest(seed: u64) -> Self {
        let shape = &SHAPES[(seed.wrapping_sub(1) % SHAPES.len() as u64) as usize];
        Self {
            pattern: Some(shape.pattern),
            has_many_cases: shape.has_many_cases,
            ..Self::new(seed, Size::Largest, Reach::ToTheBounds)
        }
    }

    /// For a hunt. The first seeds are tiny. Later most are small, which is where most bugs show,
    /// and some are larger. The periods are primes, so that each size meets each reach.
    pub fn growing(seed: u64) -> Self {
        let size = if seed > 200 && seed.is_multiple_of(31) {
            300
        } else if seed > 50 && seed.is_multiple_of(7) {
            40
        } else {
            (2 + i128::from(seed) / 5).min(10)
        };
        let reach = match seed {
            0..20 => Reach::Within(size),
            _ => reach_of(seed, size),
        };
        Self::new(seed, Size::UpTo(size), reach)
    }

    /// Recipes of one class are about as hard for a brute force. It is below [`Self::CLASSES`].
    pub fn class(&self) -> usize {
        let of_size = match self.size {
            Size::UpTo(..=10) => 0,
            Size::UpTo(..=40) => 1,
            _ => 2,
        };
        of_size * 2 + usize::from(self.reach == Reach::ToTheBounds)
    }

    pub const CLASSES: usize = 6;
}

fn reach_of(seed: u64, size: i128) -> Reach {
    match seed % 5 {
        1 | 3 => Reach::Within(size.max(2)),
        2 => Reach::Within(3),
        4 => Reach::Within(size.max(100)),
        _ => Reach::ToTheBounds,
    }
}
