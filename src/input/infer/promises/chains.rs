//! Reads comparisons, such as `1 <= l, r <= n`, `a_1 < a_2 < ... < a_n` and `u_i != v_i`.

use super::claim::{Claim, Says};
use super::sentence::{Sentence, signed_expr};
use super::spots::Spots;
use crate::input::expr::Expr;
use crate::input::format::{Amount, Condition, Promise, Relation};
use crate::input::infer::statement::{Class, Token, plus};

/// One side of a comparison, or one of a list of such.
#[derive(Clone)]
struct Operand<'a> {
    expr: Expr,
    /// Of its first name.
    subscript: &'a str,
}

/// `terms` has one more than `relations`. A term of dots has no operand.
#[derive(Default)]
struct Chain<'a> {
    terms: Vec<Vec<Operand<'a>>>,
    relations: Vec<Relation>,
}

/// `first_index` is the number that the statement gives to a field's first item.
pub fn claims(
    sentence: &Sentence,
    spots: &Spots,
    first_index: &dyn Fn(usize) -> i128,
) -> Vec<Claim> {
    let mut claims = Vec::new();
    let mut rest = &sentence.tokens[..];
    while let Some(first) = rest.first() {
        let (chain, taken) = chain_at(rest);
        // What is summed, or stands under an `if`, is no bound of each.
        let is_a_sum = first.text == "sum" || first.text == "if";
        rest = &rest[taken.max(1)..];
        if is_a_sum {
            let start = rest
                .iter()
                .take(8)
                .position(|it| it.class == Class::Relation);
            rest = &rest[start.map_or(0, |start| start + 1)..];
        } else if !chain.relations.is_empty() {
            let reader = ChainReader { spots, first_index };
            reader.read(chain, &mut claims);
        }
    }
    claims
}

fn chain_at<'a>(tokens: &[Token<'a>]) -> (Chain<'a>, usize) {
    let mut chain = Chain::default();
    let mut taken = 0;
    let mut relation = None;
    loop {
        let start = taken + usize::from(relation.is_some());
        let Some((term, length)) = term_at(&tokens[start..], chain.terms.len()) else {
            return (chain, taken);
        };
        taken = start + length;
        chain.terms.push(term);
        chain.relations.extend(relation);
        relation = tokens.get(taken).and_then(relation_of);
        if relation.is_none() {
            return (chain, taken);
        }
    }
}

fn relation_of(token: &Token) -> Option<Relation> {
    let (relation, _) = Relation::SIGNS
        .iter()
        .find(|(_, sign)| *sign == token.text)?;
    Some(*relation)
}

/// `place` is the term's in its chain. After the second, a comma more likely starts another chain.
fn term_at<'a>(tokens: &[Token<'a>], place: usize) -> Option<(Vec<Operand<'a>>, usize)> {
    let mut operands: Vec<Operand> = Vec::new();
    let mut taken = 0;
    loop {
        let start = taken + usize::from(taken > 0);
        let rest = tokens.get(start..).unwrap_or_default();
        if rest.first().is_some_and(|it| it.class == Class::Dots) {
            taken = start + 1;
        } else if let Some((expr, length)) = signed_expr(rest)
            && (taken == 0 || is_a_subject(&expr))
        {
            let name = rest[..length].iter().find(|it| it.class == Class::Name);
            let subscript = name.map_or("", |name| name.subscript);
            operands.push(Operand { expr, subscript });
            taken = start + length;
        } else {
            break;
        }
        let has_comma = tokens
            .get(taken)
            .is_some_and(|it| it.class == Class::Sign(','));
        if !has_comma || place > 1 || !operands.iter().all(|it| is_a_subject(&it.expr)) {
            break;
        }
    }
    (taken > 0).then_some((operands, taken))
}

fn is_a_subject(expr: &Expr) -> bool {
    matches!(expr, Expr::Name(_) | Expr::Length(_))
}

struct ChainReader<'a> {
    spots: &'a Spots<'a>,
    first_index: &'a dyn Fn(usize) -> i128,
}

impl ChainReader<'_> {
    fn read(&self, mut chain: Chain, claims: &mut Vec<Claim>) {
        for operand in chain.terms.iter_mut().flatten() {
            operand.expr = self.spots.as_length(operand.expr.clone());
        }
        let is_falling = |it: &Relation| matches!(it, Relation::AtLeast | Relation::Greater);
        for (place, &relation) in chain.relations.iter().enumerate() {
            for left in &chain.terms[place] {
                for right in &chain.terms[place + 1] {
                    let is_last = |it: &Operand, term: &[Operand]| {
                        term.last().is_some_and(|last| last.expr == it.expr)
                    };
                    let can_bound = [
                        is_last(left, &chain.terms[place]),
                        is_last(right, &chain.terms[place + 1]),
                    ];
                    claims.extend(self.of_a_pair(left, relation, right, can_bound));
                }
            }
        }
        if chain.relations.iter().all(is_falling) {
            chain.terms.reverse();
            chain.relations.reverse();
        } else if chain
            .relations
            .iter()
            .any(|it| is_falling(it) || *it == Relation::Differs)
        {
            return;
        }
        if chain.relations == [Relation::Equals] {
            return claims.extend(self.exact_length(&chain));
        }
        for (place, term) in chain.terms.iter().enumerate() {
            for operand in term {
                self.bounds(&chain, place, operand, claims);
            }
        }
    }

    fn fields_of(&self, operand: &Operand) -> Vec<usize> {
        match &operand.expr {
            Expr::Name(name) | Expr::Length(name) => self.spots.called(name),
            _ => Vec::new(),
        }
    }

    fn is_a_single(&self, field: usize) -> bool {
        !self.spots.all[field].is_many()
    }

    /// `|s| = n`
    fn exact_length(&self, chain: &Chain) -> Option<Claim> {
        let (left, right) = (chain.terms[0].first()?, chain.terms[1].first()?);
        let field = *self.fields_of(left).first()?;
        let length = self.spots.as_bound_of(&right.expr, field)?;
        let is_of_a_word = matches!(left.expr, Expr::Length(_)) && self.spots.all[field].is_word();
        is_of_a_word.then(|| Claim::new(field, Says::Length(length)))
    }

    /// The chain rises.
    fn bounds(&self, chain: &Chain, place: usize, operand: &Operand, claims: &mut Vec<Claim>) {
        let is_an_index = |it: &Operand| {
            matches!(&it.expr, Expr::Name(name) if name == "i" || name == "j")
                && self.fields_of(it).is_empty()
        };
        let has_an_index = chain.terms.iter().flatten().any(is_an_index);
        let is_in_bars = matches!(operand.expr, Expr::Length(_));
        for field in self.fields_of(operand) {
            let spot = &self.spots.all[field];
            // The `n` of `1 <= i < j <= n` is not what is bounded.
            if (spot.is_word() && !is_in_bars) || (has_an_index && self.is_a_single(field)) {
                continue;
            }
            let below = (0..place).rev().map(|other| (other, other));
            let above = (place + 1..chain.terms.len()).map(|other| (other, other - 1));
            let least = self.nearest(chain, field, below, 1);
            let most = self.nearest(chain, field, above, -1);
            if is_in_bars && !spot.is_word() {
                let opposite = most.clone().map(|most| Expr::Negative(Box::new(most)));
                claims.extend(opposite.map(|least| Claim::new(field, Says::Least(least))));
                if least.and_then(|it| it.constant()).is_some_and(|it| it > 0) {
                    claims.push(Claim::new(field, Says::Promise(Promise::NonZero)));
                }
            } else {
                claims.extend(least.map(|least| Claim::new(field, Says::Least(least))));
            }
            claims.extend(most.map(|most| Claim::new(field, Says::Most(most))));
        }
    }

    /// The first of `others` that can be a bound of `field`, moved by `step` for each `<` on the
    /// way. Each is the place of a term, and of the relation that leads to it.
    fn nearest(
        &self,
        chain: &Chain,
        field: usize,
        others: impl Iterator<Item = (usize, usize)>,
        step: i128,
    ) -> Option<Expr> {
        let mut offset = 0;
        let mut crosses_a_list = self.spots.all[field].is_list();
        for (term, relation) in others {
            let is_strict = matches!(
                chain.relations[relation],
                Relation::Less | Relation::Greater
            );
            let Some(other) = chain.terms[term].last() else {
                continue;
            };
            let is_itself = self.fields_of(other).contains(&field);
            // How many items `a_1 < ... < a_n` has is not known here.
            crosses_a_list |= self
                .fields_of(other)
                .iter()
                .any(|&it| self.spots.all[it].is_list());
            if is_strict && !is_itself && (offset == 0 || !crosses_a_list) {
                offset += step;
            }
            if !is_itself && let Some(bound) = self.spots.as_bound_of(&other.expr, field) {
                if bound.has_index() {
                    offset += (self.first_index)(field) - 1;
                }
                let is_real =
                    !self.spots.all[field].is_integer() && !self.spots.all[field].is_word();
                return Some(if is_real { bound } else { plus(bound, offset) });
            }
        }
        None
    }

    /// What two neighbours say that is no bound: an order, or a condition. Of a list such as
    /// `a, b`, only the last can be the other side's bound, and `can_bound` says so for each side.
    fn of_a_pair(
        &self,
        left: &Operand,
        relation: Relation,
        right: &Operand,
        can_bound: [bool; 2],
    ) -> Vec<Claim> {
        let (of_left, of_right) = (self.fields_of(left), self.fields_of(right));
        if let Some(&field) = of_left.iter().find(|it| of_right.contains(it)) {
            let promise = order(left.subscript, relation, right.subscript);
            let promise = promise.filter(|_| self.spots.all[field].is_many());
            return Vec::from_iter(promise.map(|it| Claim::new(field, Says::Promise(it))));
        }
        if relation == Relation::Differs && right.expr == Expr::Number(0) {
            let non_zero = |&field: &usize| Claim::new(field, Says::Promise(Promise::NonZero));
            return of_left.iter().map(non_zero).collect();
        }
        let names = [left.expr.names(), right.expr.names()].concat();
        let letters = names.iter().flat_map(|name| {
            let whole = self.spots.called(name);
            if whole.is_empty() && name.len() == 2 {
                return name
                    .split_inclusive(|_| true)
                    .flat_map(|it| self.spots.called(it))
                    .collect();
            }
            whole
        });
        let Some(last) = letters.max() else {
            return Vec::new();
        };
        let is_a_bound = |own: &[usize], other: &Operand| {
            own.contains(&last) && self.spots.as_bound_of(&other.expr, last).is_some()
        };
        let is_exact = matches!(relation, Relation::Differs | Relation::Equals);
        let is_read_as_a_bound = (can_bound[1] && is_a_bound(&of_left, right))
            || (can_bound[0] && is_a_bound(&of_right, left));
        if !is_exact && is_read_as_a_bound {
            return Vec::new();
        }
        // `n = 3` is about one example, or one part of the tests.
        let is_a_length = matches!(left.expr, Expr::Length(_));
        if relation == Relation::Equals && (names.len() < 2 || is_a_length) {
            return Vec::new();
        }
        let has_items = |&field: &usize| {
            let spot = &self.spots.all[field];
            spot.is_list() || (spot.is_word() && !is_a_length && !left.subscript.is_empty())
        };
        let is_a_list = |fields: &[usize]| fields.iter().any(has_items);
        if is_a_list(&of_left) && is_a_list(&of_right) {
            let more = Claim::new(last, Says::MoreThanCanBeSaid);
            return vec![self.item_by_item(left, relation, right).unwrap_or(more)];
        }
        Vec::from_iter(self.condition(last, left, relation, right))
    }

    /// `a_i <= b_i`, as a bound of the list that is read later.
    fn item_by_item(&self, left: &Operand, relation: Relation, right: &Operand) -> Option<Claim> {
        let (small, large, gap) = match relation {
            Relation::AtMost => (left, right, 0),
            Relation::Less => (left, right, 1),
            Relation::AtLeast => (right, left, 0),
            Relation::Greater => (right, left, 1),
            Relation::Differs | Relation::Equals => return None,
        };
        let list = |operand: &Operand| {
            let field = *self.fields_of(operand).first()?;
            let is_plain =
                matches!(operand.expr, Expr::Name(_)) && self.spots.all[field].is_integer();
            is_plain.then_some(field)
        };
        let (small, large) = (list(small)?, list(large)?);
        let field = |number: usize| self.spots.all[number].field;
        let is_in_step = left.subscript == right.subscript
            && left.subscript.starts_with(char::is_alphabetic)
            && matches!(field(small).amount, Amount::List(_))
            && field(small).amount == field(large).amount;
        if is_in_step && self.spots.is_in_reach(small, large) {
            let least = plus(Expr::name(&field(small).name), gap);
            Some(Claim::new(large, Says::Least(least)))
        } else if is_in_step && self.spots.is_in_reach(large, small) {
            let most = plus(Expr::name(&field(large).name), -gap);
            Some(Claim::new(small, Says::Most(most)))
        } else {
            None
        }
    }

    fn condition(
        &self,
        last: usize,
        left: &Operand,
        relation: Relation,
        right: &Operand,
    ) -> Option<Claim> {
        let is_known = |field| field == last || self.spots.is_in_reach(field, last);
        let condition = Condition {
            left: self.spots.in_own_names(&left.expr, &is_known)?,
            relation,
            right: self.spots.in_own_names(&right.expr, &is_known)?,
        };
        let has_index = condition.left.has_index() || condition.right.has_index();
        // The lower end of `1 <= n*m <= 10^5` says nothing.
        let is_idle = relation == Relation::AtMost && matches!(condition.left, Expr::Number(..=2));
        let is_sound = !is_idle && (!has_index || self.spots.all[last].rows.is_some());
        is_sound.then(|| Claim::new(last, Says::Require(condition)))
    }
}

/// What a comparison of two items of one list says of the list, by their subscripts.
fn order(left: &str, relation: Relation, right: &str) -> Option<Promise> {
    let (left, right) = (left.replace(' ', ""), right.replace(' ', ""));
    let is_later = match (&*left, &*right) {
        ("i", "j") => return (relation == Relation::Differs).then_some(Promise::Distinct),
        ("0", "1") | ("1", "2") | ("i", "i+1") | ("i-1", "i") => true,
        ("i+1", "i") | ("i", "i-1") => false,
        _ => return None,
    };
    match (relation, is_later) {
        (Relation::AtMost, true) | (Relation::AtLeast, false) => Some(Promise::Sorted),
        (Relation::Less, true) | (Relation::Greater, false) => Some(Promise::Increasing),
        (Relation::AtLeast, true) | (Relation::AtMost, false) => Some(Promise::NonIncreasing),
        (Relation::Greater, true) | (Relation::Less, false) => Some(Promise::Decreasing),
        _ => None,
    }
}
