//! The fields that a solution sees in each type of node.

use super::param::Param;
use super::shape::Shape;
use super::types::Type;

/// A type of node as code has it.
pub struct Record {
    pub ty: Type,
    /// The fields that a node is made with.
    pub values: Vec<Param>,
    /// Those that are set once all nodes are there.
    pub links: Vec<Param>,
}

impl Record {
    /// Nothing where the type is no node.
    pub fn of(ty: &Type) -> Option<Self> {
        let each = |names: &[&str], ty: Type| -> Vec<Param> {
            let field = |name: &&str| Param::new(name, ty.clone());
            names.iter().map(field).collect()
        };
        let list_of = |item: &Type| Type::List(Box::new(item.clone()));
        let values = match ty {
            Type::Node(Shape::Quad) => each(&["val", "isLeaf"], Type::Bool),
            Type::Node(Shape::Employee) => each(&["id", "importance"], Type::Int),
            _ => each(&["val"], Type::Int),
        };
        let links = match ty {
            Type::TreeNode => each(&["left", "right"], ty.clone()),
            Type::ListNode => each(&["next"], ty.clone()),
            Type::Node(Shape::Nary) => each(&["children"], list_of(ty)),
            Type::Node(Shape::Graph) => each(&["neighbors"], list_of(ty)),
            Type::Node(Shape::Random) => each(&["next", "random"], ty.clone()),
            Type::Node(Shape::Next) => each(&["left", "right", "next"], ty.clone()),
            Type::Node(Shape::Multilevel) => each(&["prev", "next", "child"], ty.clone()),
            Type::Node(Shape::Quad) => each(
                &["topLeft", "topRight", "bottomLeft", "bottomRight"],
                ty.clone(),
            ),
            Type::Node(Shape::Employee) => each(&["subordinates"], list_of(&Type::Int)),
            _ => return None,
        };
        let ty = ty.clone();
        Some(Self { ty, values, links })
    }

    pub fn fields(&self) -> impl Iterator<Item = &Param> {
        self.values.iter().chain(&self.links)
    }
}
