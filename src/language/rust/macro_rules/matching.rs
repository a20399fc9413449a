//! Matches a macro's input against the left side of an arm.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;
use syn::Token;
use syn::ext::IdentExt;
use syn::parse::discouraged::Speculative;
use syn::parse::{ParseStream, Parser};

use super::pieces::{Capture, Captures, Piece, Token, variables};

pub fn captures(pieces: &[Piece], input: TokenStream) -> Option<Captures> {
    let parser = |input: ParseStream| sequence(pieces, input, true).ok_or_else(|| input.error("no match"));
    parser.parse2(input).ok()
}

fn sequence(pieces: &[Piece], input: ParseStream, to_the_end: bool) -> Option<Captures> {
    let mut found = Captures::new();
    for (index, piece) in pieces.iter().enumerate() {
        match piece {
            Piece::Token(token) => expect(token, input)?,
            Piece::Group(expected, pieces) => match input.parse().ok()? {
                TokenTree::Group(group) if group.delimiter() == expected.delimiter() => {
                    found.extend(captures(pieces, group.stream())?);
                }
                _ => return None,
            },
            Piece::Variable { name, kind, .. } => {
                found.insert(name.unraw().to_string(), Capture::One(fragment(kind, input)?));
            }
            Piece::Repeat { pieces: repeated, separator, operator } => {
                let rest = |input: ParseStream| sequence(&pieces[index + 1..], input, to_the_end);
                found.extend(repeat(repeated, separator.as_ref(), *operator, input, &rest)?);
                return Some(found);
            }
        }
    }
    (!to_the_end || input.is_empty()).then_some(found)
}

/// Takes as many rounds as still let the `rest` match.
fn repeat(
    pieces: &[Piece],
    separator: Option<&Token>,
    operator: char,
    input: ParseStream,
    rest: &dyn Fn(ParseStream) -> Option<Captures>,
) -> Option<Captures> {
    let mut rounds = Vec::new();
    let mut stops = vec![input.fork()];
    while let Some(stop) = stops.last().filter(|_| operator != '?' || rounds.is_empty()) {
        let ahead = stop.fork();
        let separated = separator.is_none_or(|token| rounds.is_empty() || expect(token, &ahead).is_some());
        match separated.then(|| sequence(pieces, &ahead, false)).flatten() {
            Some(round) if ahead.cursor() != stop.cursor() => rounds.push(round),
            _ => break,
        }
        stops.push(ahead);
    }
    let mut attempts = stops.iter().enumerate().skip(usize::from(operator == '+')).rev();
    let (count, stop, mut found) = attempts.find_map(|(count, stop)| Some((count, stop, rest(stop)?)))?;
    input.advance_to(stop);
    for name in variables(pieces).into_iter().map(ToString::to_string) {
        let each = rounds[..count].iter_mut().filter_map(|round| round.remove(&name)).collect();
        found.insert(name, Capture::Many(each));
    }
    Some(found)
}

fn next_token(input: ParseStream) -> Option<Token> {
    input.step(|cursor| Token::read(*cursor).ok_or_else(|| cursor.error("no token"))).ok()
}

fn expect(token: &Token, input: ParseStream) -> Option<()> {
    (next_token(input)?.text() == token.text()).then_some(())
}

fn fragment(kind: &str, input: ParseStream) -> Option<TokenStream> {
    let mut cursor = input.cursor();
    skip_fragment(kind, input)?;
    let mut tokens = TokenStream::new();
    while cursor < input.cursor() {
        let (tree, rest) = cursor.token_tree()?;
        tokens.extend([tree]);
        cursor = rest;
    }
    Some(match kind {
        // Invisible brackets keep `$a * 2` from splitting a sum.
        "expr" | "expr_2021" | "ty" => TokenTree::from(Group::new(Delimiter::None, tokens)).into(),
        "stmt" => quote!(#tokens;),
        _ => tokens,
    })
}

fn skip_fragment(kind: &str, input: ParseStream) -> Option<()> {
    let parsed = match kind {
        "tt" => return next_token(input).map(drop),
        "ident" => return matches!(input.parse().ok()?, TokenTree::Ident(name) if name != "_").then_some(()),
        "literal" => {
            input.parse::<Option<Token![-]>>().ok()?;
            syn::parse2::<syn::Lit>(input.parse::<TokenTree>().ok()?.into()).map(drop)
        }
        "expr" | "expr_2021" if input.peek(Token![let]) => return None,
        "expr" | "expr_2021" => input.parse::<syn::Expr>().map(drop),
        "ty" => input.parse::<syn::Type>().map(drop),
        "pat" => syn::Pat::parse_multi_with_leading_vert(input).map(drop),
        "pat_param" => syn::Pat::parse_single(input).map(drop),
        "path" => input.parse::<syn::Path>().map(drop),
        "block" => input.parse::<syn::Block>().map(drop),
        "item" => input.parse::<syn::Item>().map(drop),
        "meta" => input.parse::<syn::Meta>().map(drop),
        "vis" => input.parse::<syn::Visibility>().map(drop),
        "lifetime" => input.parse::<syn::Lifetime>().map(drop),
        "stmt" => skip_statement(input).map(|()| skip_added_semicolons(input)),
        _ => return None,
    };
    parsed.ok()
}

/// A statement that one macro hands to another has the semicolon that it was given here.
fn skip_added_semicolons(input: ParseStream) {
    while input.peek(Token![;]) && input.span().byte_range().is_empty() {
        next_token(input);
    }
}

/// A statement without its semicolon.
fn skip_statement(input: ParseStream) -> syn::Result<()> {
    if input.parse::<Option<Token![let]>>()?.is_some() {
        syn::Pat::parse_single(input)?;
        if input.parse::<Option<Token![:]>>()?.is_some() {
            input.parse::<syn::Type>()?;
        }
        if input.parse::<Option<Token![=]>>()?.is_some() {
            input.parse::<syn::Expr>()?;
        }
        if input.parse::<Option<Token![else]>>()?.is_some() {
            input.parse::<syn::Block>()?;
        }
        return Ok(());
    }
    match input.fork().parse() {
        Ok(syn::Item::Macro(_)) | Err(_) => input.parse::<syn::Expr>().map(drop),
        Ok(_) => input.parse::<syn::Item>().map(drop),
    }
}
