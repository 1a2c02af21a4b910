use super::{Arguments, Heap};
use crate::problem::{Links, Signature, Type, Value};

fn json(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

fn built_and_shown(ty: &str, text: &str) -> Result<String, String> {
    let ty = Type::parse(ty).unwrap();
    let mut heap = Heap::default();
    let node = heap.build(&json(text), &ty)?;
    Ok(heap.show(&node, &ty)?.json())
}

#[test]
fn each_shape_is_shown_as_it_was_given() {
    for (ty, text) in [
        ("TreeNode", "[1,null,2,3]"),
        ("ListNode[]", "[[1,2],[]]"),
        ("NaryNode", "[1,null,2,3,null,null,4,5,null,6]"),
        ("NaryNode", "[]"),
        ("GraphNode", "[[2,3],[1],[1]]"),
        ("GraphNode", "[[]]"),
        ("RandomNode", "[[7,null],[8,0],[7,2]]"),
        ("MultilevelNode", "[1,2,3,null,null,4,5,null,6]"),
        ("QuadNode", "[[0,1],[1,0],[1,1],[1,1],[1,0]]"),
        ("List<Employee>", "[[1,5,[2]],[2,3,[]]]"),
    ] {
        assert_eq!(built_and_shown(ty, text).as_deref(), Ok(text), "{ty}");
    }
}

#[test]
fn a_value_that_spells_no_such_nodes_is_refused() {
    for (ty, text, cause) in [
        ("NaryNode", "[1,2]", "a node has no parent"),
        ("NaryNode", "[1,null,null,2]", "a node has no parent"),
        ("GraphNode", "[[2]]", "there is no node 2"),
        ("RandomNode", "[[1,-1]]", "there is no node -1"),
        ("RandomNode", "[1]", "expected [val, index], found 1"),
        ("MultilevelNode", "[1,null,null,2]", "a node has no parent"),
        ("QuadNode", "[[2,0]]", "expected [isLeaf, val], found [2,0]"),
    ] {
        assert_eq!(built_and_shown(ty, text), Err(cause.to_owned()), "{text}");
    }
}

#[test]
fn a_node_with_the_right_value_is_not_where_lists_meet() {
    let mut signature = Signature::parse("ListNode f(ListNode a, ListNode b)").unwrap();
    signature.links = Some(Links::Meeting);
    let input = json("[8, [8, 8, 4], [5, 8, 4], 1, 1]");
    let arguments = Arguments::new(&signature, input.items()).unwrap();
    let heap = &arguments.heap;
    let first = &arguments.values[0];
    let second = heap.field(first, 1);
    assert_eq!(second, heap.field(&arguments.values[1], 1));
    assert_eq!(arguments.result(second, heap), Ok(Value::Int(8)));
    assert!(arguments.result(first, heap).is_err());

    let apart = json("[8, [8, 4], [8, 5], 0, 0]");
    assert!(Arguments::new(&signature, apart.items()).is_err());
}
