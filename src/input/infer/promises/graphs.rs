//! Reads what is promised of rows that are a graph's edges.

use super::claim::{Claim, Says};
use super::spots::Spots;
use crate::input::expr::{Expr, Operator};
use crate::input::format::Promise;

const OF_A_GRAPH: &str =
    "graph|edge|road|connect|flight|bridge|route|friend|グラフ|辺|道|그래프|간선|граф|ребр|дорог";
/// A sentence with one of these asks whether the graph is so, or is about something else.
const NO_PROMISE: &str = "at most one|whether|check if|your task|not necessarily|so that";
#[rustfmt::skip]
const PROMISES: [(Promise, &str); 3] = [
    (Promise::Connected, "connected graph|graph is connected|connected undirected|\
        connected simple|connected, undirected|connected weighted|and connected|between any two|\
        between every pair|between any pair|reachable from any|get from any|travel from any|連結|연결 그래프|связн"),
    (Promise::Simple, "simple|self-loop|self loop|no loops|multiple edges|multi-edges|\
        at most one|more than one|parallel edges|単純|多重辺|петель"),
    (Promise::Acyclic, "acyclic|no cycles|no directed cycle|not contain cycles|dag|閉路"),
];

/// `all_words` is the whole statement, in lower case.
pub fn claims(all_words: &str, spots: &Spots) -> Vec<Claim> {
    let says = |phrases: &str| phrases.split('|').any(|phrase| all_words.contains(phrase));
    let mut claims = Vec::new();
    let mut is_first = true;
    for (field, pair) in spots.all.windows(2).enumerate() {
        let starts_its_row = field == 0 || !spots.all[field - 1].is_beside(&pair[0]);
        let are_ends = pair.iter().all(|it| it.is_integer() && !it.is_list());
        let Some(count) = pair[0]
            .count()
            .filter(|_| starts_its_row && are_ends && pair[0].is_beside(&pair[1]))
        else {
            continue;
        };
        let mut promise = |promise| claims.push(Claim::new(field, Says::OfRows(promise)));
        if let Expr::Binary(vertices, Operator::Subtract, one) = count
            && **one == Expr::Number(1)
        {
            promise(Promise::Tree);
            for end in [field, field + 1] {
                claims.push(Claim::new(end, Says::Least(Expr::Number(1))));
                claims.push(Claim::new(end, Says::Most((**vertices).clone())));
            }
        } else if is_first && says(OF_A_GRAPH) {
            for (own, _) in PROMISES
                .iter()
                .filter(|(own, phrases)| promises(all_words, *own, phrases))
            {
                promise(*own);
            }
        }
        is_first = false;
    }
    claims
}

fn promises(all_words: &str, promise: Promise, phrases: &str) -> bool {
    all_words.split(['.', '\n']).any(|sentence| {
        let says = |phrases: &str| phrases.split('|').any(|phrase| sentence.contains(phrase));
        says(phrases) && (promise == Promise::Simple || !says(NO_PROMISE))
    })
}
