//! The fields of a shape by number, and the way from a statement's names to them.

use crate::input::expr::{Expr, Operator};
use crate::input::format::{Amount, Count, Field, Item, Repeat, Step, Unit};
use crate::input::infer::statement::{Class, Cue, Token};

pub struct Spot<'a> {
    pub field: &'a Field,
    /// The repeats and arms that it is in, each by a number of its own. The outermost is first.
    blocks: Vec<usize>,
    /// The innermost repeat that it is in, unless that is of cases.
    pub rows: Option<&'a Repeat>,
}

impl Spot<'_> {
    pub fn is_list(&self) -> bool {
        self.field.amount != Amount::One
    }

    /// Whether a case has several of it.
    pub fn is_many(&self) -> bool {
        self.is_list() || self.rows.is_some()
    }

    pub fn is_integer(&self) -> bool {
        matches!(self.field.item, Item::Integer(_))
    }

    pub fn is_word(&self) -> bool {
        matches!(self.field.item, Item::Word(_) | Item::Text(_))
    }

    pub fn is_beside(&self, other: &Self) -> bool {
        self.blocks == other.blocks
    }

    /// How many there are of it.
    pub fn count(&self) -> Option<&Expr> {
        match (&self.field.amount, self.rows.map(|rows| &rows.count)) {
            (Amount::List(count), _) | (Amount::One, Some(Count::Times(count))) => Some(count),
            _ => None,
        }
    }
}

pub struct Spots<'a> {
    pub all: Vec<Spot<'a>>,
    pub has_cases: bool,
    /// The `n` of `a string of length n`, where the input does not give it; with that string.
    pub length_names: Vec<(String, usize)>,
    blocks_so_far: usize,
}

impl<'a> Spots<'a> {
    pub fn of(steps: &'a [Step]) -> Self {
        let mut spots = Self {
            all: Vec::new(),
            has_cases: false,
            length_names: Vec::new(),
            blocks_so_far: 0,
        };
        spots.collect(steps, &[], None);
        spots
    }

    fn collect(&mut self, steps: &'a [Step], outer: &[usize], rows: Option<&'a Repeat>) {
        self.blocks_so_far += 1;
        let blocks = [outer, &[self.blocks_so_far]].concat();
        for step in steps {
            match step {
                Step::Line(fields) => self.all.extend(fields.iter().map(|field| Spot {
                    field,
                    blocks: blocks.clone(),
                    rows,
                })),
                Step::Repeat(repeat) => {
                    self.has_cases |= repeat.unit == Unit::Case;
                    self.collect(
                        &repeat.body,
                        &blocks,
                        (repeat.unit == Unit::Row).then_some(repeat),
                    );
                }
                Step::Choice(choice) => {
                    for arm in &choice.arms {
                        self.collect(&arm.body, &blocks, rows);
                    }
                }
                Step::Require(_) => {}
            }
        }
    }

    /// Takes note of each name that `section` gives to a length, and that no field has.
    pub fn name_lengths(&mut self, section: &[Token]) {
        let mut words = (0..self.all.len()).filter(|&it| self.all[it].is_word());
        let mut found = Vec::new();
        for pair in section.windows(2) {
            if pair[0].is(Cue::Length)
                && pair[1].class == Class::Name
                && self.called(pair[1].text).is_empty()
                && let Some(word) = words.next()
            {
                found.push((pair[1].text.to_owned(), word));
            }
        }
        self.length_names = found;
    }

    /// `expr`, or the length that it names.
    pub fn as_length(&self, expr: Expr) -> Expr {
        match self
            .length_names
            .iter()
            .find(|(name, _)| expr == Expr::name(name))
        {
            Some((_, word)) => Expr::Length(self.all[*word].field.name.clone()),
            None => expr,
        }
    }

    /// The fields that a statement may mean by `name`. It may write `a_1` or `a_n` for all of `a`.
    pub fn called(&self, name: &str) -> Vec<usize> {
        let bare = name.split('_').next().unwrap_or(name);
        let bare = bare.trim_end_matches(|c: char| c.is_ascii_digit());
        let readings: [&dyn Fn(&Spot) -> bool; 4] = [
            &|spot| spot.field.name == name,
            &|spot| spot.field.name == bare && spot.is_many(),
            &|spot| {
                spot.field
                    .name
                    .trim_end_matches(|c: char| c.is_ascii_digit())
                    == name
            },
            &|spot| spot.field.name.eq_ignore_ascii_case(name) && !matches!(name, "i" | "j"),
        ];
        for is_meant in readings {
            let found: Vec<usize> = (0..self.all.len())
                .filter(|&it| is_meant(&self.all[it]))
                .collect();
            if !found.is_empty() {
                return found;
            }
        }
        Vec::new()
    }

    /// Whether the field `earlier` has been read, and is still known, at the field `at`.
    pub fn is_in_reach(&self, earlier: usize, at: usize) -> bool {
        earlier < at && self.all[at].blocks.starts_with(&self.all[earlier].blocks)
    }

    /// `expr` in the format's own names, if `is_known` holds for a field of each.
    pub fn in_own_names(&self, expr: &Expr, is_known: &dyn Fn(usize) -> bool) -> Option<Expr> {
        let find = |name: &str| {
            let known = self.called(name).into_iter().rfind(|&it| is_known(it));
            known.map(|it| &self.all[it])
        };
        Some(match expr {
            Expr::Name(name) => match find(name) {
                Some(spot) if spot.is_integer() && !spot.is_list() => Expr::name(&spot.field.name),
                None if name == "i" => Expr::Index,
                None if name.len() == 2 && name.is_ascii() && self.called(name).is_empty() => {
                    let (left, right) = name.split_at(1);
                    let product =
                        Expr::binary(Expr::name(left), Operator::Multiply, Expr::name(right));
                    self.in_own_names(&product, is_known)?
                }
                _ => return None,
            },
            Expr::Length(name) => {
                let spot = find(name).filter(|spot| spot.is_word() != spot.is_list())?;
                Expr::Length(spot.field.name.clone())
            }
            Expr::Negative(inner) => Expr::Negative(Box::new(self.in_own_names(inner, is_known)?)),
            Expr::Binary(left, operator, right) => Expr::binary(
                self.in_own_names(left, is_known)?,
                *operator,
                self.in_own_names(right, is_known)?,
            ),
            Expr::Number(_) | Expr::Index | Expr::Sum(_) => expr.clone(),
        })
    }

    /// `expr` as a bound of the field `at`.
    pub fn as_bound_of(&self, expr: &Expr, at: usize) -> Option<Expr> {
        let bound = self.in_own_names(expr, &|earlier| self.is_in_reach(earlier, at))?;
        (self.all[at].is_many() || !bound.has_index()).then_some(bound)
    }
}
