//! Reads the names of compiled functions, such as `<alloc::vec::Vec<i64> as core::clone::Clone>::clone`.

pub fn name(symbol: &str) -> String {
    format!("{:#}", rustc_demangle::demangle(symbol))
}

/// The trait that a method implements, with its path and arguments.
pub fn trait_of(method: &str) -> Option<String> {
    let (owner, _) = split_outside_brackets(method.strip_prefix('<')?, ">::")?;
    split_outside_brackets(owner, " as ").map(|(_, implemented)| implemented.to_owned())
}

/// The types and traits that a rule may qualify `callee` with, if it is called `method`.
pub fn homes(callee: &str, method: &str) -> Option<Vec<String>> {
    let (owner, rest) = split_outside_brackets(callee.strip_prefix('<')?, ">::")?;
    if rest.split("::").next() != Some(method) {
        return None;
    }
    let (ty, implemented) = split_outside_brackets(owner, " as ").unzip();
    let ty = short_name(ty.unwrap_or(owner));
    // `Vec` and `String` lend out the methods of slices and `str`, and are thought to have them.
    let lender = match ty {
        _ if implemented.is_some() || matches!(method, "len" | "is_empty") => None,
        "slice" => Some("Vec"),
        "str" => Some("String"),
        _ => None,
    };
    Some([Some(ty), implemented.map(short_name), lender].into_iter().flatten().map(String::from).collect())
}

fn short_name(ty: &str) -> &str {
    let ty = ty.trim_start_matches('&').trim_start_matches("mut ").trim_start_matches("dyn ");
    if let Some(inside) = ty.strip_prefix('[') {
        return if split_outside_brackets(inside, "; ").is_some() { "array" } else { "slice" };
    }
    let path = ty.split('<').next().unwrap_or(ty);
    path.rsplit("::").next().unwrap_or(path)
}

fn split_outside_brackets<'a>(text: &'a str, separator: &str) -> Option<(&'a str, &'a str)> {
    let mut depth = 0_usize;
    for (index, character) in text.char_indices() {
        match character {
            '>' if text[..index].ends_with('-') => {}
            _ if depth == 0 && text[index..].starts_with(separator) => {
                return Some((&text[..index], &text[index + separator.len()..]));
            }
            '<' | '[' | '(' => depth += 1,
            '>' | ']' | ')' => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    None
}
