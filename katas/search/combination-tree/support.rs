/// Writes trees side by side, with each node's children in brackets after it.
fn in_brackets(trees: &[Tree<char>]) -> String {
    let write = |tree: &Tree<char>| match tree.children.as_slice() {
        [] => tree.choice.to_string(),
        children => format!("{}({})", tree.choice, in_brackets(children)),
    };
    trees.iter().map(write).collect::<Vec<_>>().join(" ")
}
