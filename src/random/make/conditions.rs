//! Steers a field towards the conditions that come after it, so that few tries are in vain.

use std::slice;

use crate::input::{Condition, Expr, Field, Operator, Part, Relation, Scope, Step};
use crate::random::dice::Range;

pub fn ahead_in<'a>(later: &'a [Step], shares: &'a [Condition]) -> Vec<&'a Condition> {
    let mut conditions: Vec<&Condition> = shares.iter().collect();
    for step in later {
        if let Step::Require(condition) = step {
            conditions.push(condition);
        }
    }
    conditions
}

/// `n <= 200/count` for each of `count` rows, out of `sum(n) <= 200`.
pub fn share_of_each_row(conditions: &[&Condition], scope: &Scope, count: i128) -> Vec<Condition> {
    let mut shares = Vec::new();
    for condition in conditions {
        let (Relation::AtMost, Some(limit)) = (condition.relation, condition.right.value(scope))
        else {
            continue;
        };
        let term = match &condition.left {
            Expr::Sum(term) => term,
            // It is a share already, of a field in these rows.
            term if condition.right.constant().is_some() && term.value(scope).is_none() => term,
            _ => continue,
        };
        shares.push(Condition {
            left: term.clone(),
            relation: Relation::AtMost,
            right: Expr::Number(limit / count.max(1)),
        });
    }
    shares
}

/// The conditions that can be told as soon as one field has its item.
pub struct Trial<'a> {
    scope: &'a Scope<'a>,
    line: Step,
    conditions: Vec<&'a Condition>,
}

impl<'a> Trial<'a> {
    /// Nothing where no condition names the field.
    pub fn new(scope: &'a Scope, field: &Field, conditions: &[&'a Condition]) -> Option<Self> {
        let mut conditions = conditions.to_vec();
        conditions.retain(|it| {
            [&it.left, &it.right]
                .iter()
                .any(|side| side.names().contains(&&*field.name))
        });
        (!conditions.is_empty()).then(|| Self {
            scope,
            line: Step::Line(vec![field.clone()]),
            conditions,
        })
    }

    fn allows(&self, item: String) -> bool {
        let parts = [Part::Line(vec![vec![item]])];
        let scope = self.scope.inner(slice::from_ref(&self.line), &parts, None);
        self.conditions.iter().all(|condition| {
            match (condition.left.value(&scope), condition.right.value(&scope)) {
                (Some(left), Some(right)) => condition.relation.holds(left, right),
                _ => true,
            }
        })
    }

    /// Where the numbers that pass lie together at one end of `range`, it is cut to them.
    pub fn narrow(&self, range: Range) -> Range {
        if self.conditions.iter().any(|it| remainder_in(it).is_some()) {
            return range;
        }
        let allows = |number: i128| self.allows(number.to_string());
        let (mut good, mut bad) = match (allows(range.least), allows(range.most)) {
            (true, false) => (range.least, range.most),
            (false, true) => (range.most, range.least),
            _ => return self.only_solution(range).unwrap_or(range),
        };
        let end = good;
        // A condition such as `a != b` fails only here and there.
        let neighbour = bad + (good - bad).signum();
        if neighbour != good && allows(neighbour) {
            return range;
        }
        while (good - bad).abs() > 1 {
            let middle = good + (bad - good) / 2;
            if allows(middle) {
                good = middle;
            } else {
                bad = middle;
            }
        }
        Range {
            least: end.min(good),
            most: end.max(good),
        }
    }

    /// For `a + b = n`: the difference of the two sides changes by the same step with each number.
    fn only_solution(&self, range: Range) -> Option<Range> {
        let equation = self
            .conditions
            .iter()
            .find(|it| it.relation == Relation::Equals)?;
        let difference = |number: i128| {
            let parts = [Part::Line(vec![vec![number.to_string()]])];
            let scope = self.scope.inner(slice::from_ref(&self.line), &parts, None);
            equation
                .left
                .value(&scope)?
                .checked_sub(equation.right.value(&scope)?)
        };
        let at_least = difference(range.least)?;
        let step = difference(range.least + 1)?.checked_sub(at_least)?;
        let solution = range.nearest_to(range.least.checked_sub(at_least.checked_div(step)?)?);
        let is_linear =
            difference(range.least + 2)? == at_least.checked_add(step.checked_mul(2)?)?;
        (is_linear && self.allows(solution.to_string())).then_some(Range {
            least: solution,
            most: solution,
        })
    }

    /// The first that passes of `number`, its neighbours, and the multiples and divisors near it.
    pub fn nudge(&self, number: i128, range: Range) -> i128 {
        let mut near = vec![number];
        for (dividend, divisor) in self.conditions.iter().filter_map(|it| remainder_in(it)) {
            if let Some(divisor) = divisor.value(self.scope).filter(|it| *it > 0) {
                let below = number - number.rem_euclid(divisor);
                near.extend([below, below + divisor]);
            } else if let Some(dividend) = dividend.value(self.scope) {
                near.push(greatest_common_divisor(dividend.abs(), number.abs()));
            }
        }
        near.extend([-1, 1, -2, 2].map(|step| number + step));
        let mut near = near.into_iter().map(|it| range.nearest_to(it));
        near.find(|it| self.allows(it.to_string()))
            .unwrap_or(number)
    }
}

/// The `n` and the `k` of `n % k = 0`.
fn remainder_in(condition: &Condition) -> Option<(&Expr, &Expr)> {
    match &condition.left {
        Expr::Binary(dividend, Operator::Remainder, divisor) => Some((dividend, divisor)),
        _ => None,
    }
}

fn greatest_common_divisor(mut a: i128, mut b: i128) -> i128 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

/// The most that `len(name)` may be.
pub fn longest(name: &str, conditions: &[&Condition], scope: &Scope) -> Option<i128> {
    let is_on_length = |it: &&&Condition| {
        it.relation == Relation::AtMost && matches!(&it.left, Expr::Length(own) if own == name)
    };
    let limits = conditions.iter().filter(is_on_length);
    limits.filter_map(|it| it.right.value(scope)).min()
}

/// What the total of the list `name` has to be within.
pub fn total_of(name: &str, conditions: &[&Condition], scope: &Scope) -> Option<Range> {
    let total = Expr::Sum(Box::new(Expr::name(name)));
    let condition = conditions.iter().find(|it| it.left == total)?;
    let limit = condition.right.value(scope)?;
    match condition.relation {
        Relation::AtMost => Range::new(i128::MIN, limit),
        Relation::Less => Range::new(i128::MIN, limit - 1),
        Relation::AtLeast => Range::new(limit, i128::MAX),
        Relation::Greater => Range::new(limit + 1, i128::MAX),
        Relation::Equals => Range::new(limit, limit),
        Relation::Differs => None,
    }
}
