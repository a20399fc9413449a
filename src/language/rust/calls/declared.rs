//! Writes the code that builds and reads the solution's own types.
//!
//! Each declared type gets an empty type of the same name as its shape, so the harness's traits can reach it.

use super::definitions::{self, Home};
use super::spelling::{Openness, Style, spell};
use crate::course::Check;
use crate::language::Job;
use crate::language::declared::{self, Lines};
use crate::language::rust::syntax::{Syntax, Token};
use crate::language_id::Language;
use crate::source::Source;
use crate::value::definition::{Definition, Definitions, Fit, Pair};
use crate::value::{Declared, Type, Width};

pub type OwnTypes = declared::OwnTypes<Home>;

/// Those of the solution, and then of the code around it.
pub fn definitions(job: &Job) -> Definitions<Home> {
    let mut found = Definitions::default();
    definitions::read(job.source.root(), "crate::", &mut found);
    for module in job.source.modules() {
        definitions::read(&module.text, &path_of(&module.name, job.source.texts().collect()), &mut found);
    }
    for file in declared::given(job) {
        let texts = job.given.iter().map(|file| file.text.as_str());
        definitions::read(&file.text, &path_of(&file.path, texts.collect()), &mut found);
    }
    definitions::read(job.support.unwrap_or_default(), "self::", &mut found);
    found
}

pub fn find(job: &Job) -> OwnTypes {
    // A macro or a library may define it.
    let assume = |declared: &Declared| {
        let is_struct = matches!(&declared.constructors()[..], [only] if only.tag.name == declared.name());
        let home = Home { module: "self::".to_owned(), is_struct, ..Home::default() };
        let is_named = Syntax::of(job.source.root()).mentions(declared.name());
        is_named.then(|| Definition::assumed(declared, home, |label| format!("r#{label}")))
    };
    OwnTypes::find(job, || definitions(job), assume)
}

/// As far down as the modules are public. What lies below that can only be reached by a re-export.
fn path_of(file: &str, texts: Vec<&str>) -> String {
    let is_public = |name: &str| {
        let declares_it = |three: &[Token]| {
            matches!(three[0].text, "pub" | ")") && [three[1].text, three[2].text] == ["mod", name]
        };
        texts.iter().any(|text| Syntax::of(text).tokens.windows(3).any(declares_it))
    };
    let names = file.trim_end_matches(".rs").trim_end_matches("/mod").split('/').enumerate();
    let open = names.take_while(|(depth, name)| *depth == 0 || is_public(name));
    open.fold("crate::".to_owned(), |path, (_, name)| format!("{path}{name}::"))
}

impl OwnTypes {
    /// Whether the source gives a generic type among the params another integer than the kata would.
    pub fn chooses_width(&self, check: &Check, source: &Source) -> bool {
        let needed = check.param_tuple().declared();
        let mut generic =
            self.fits.iter().filter(|fit| !fit.arguments.is_empty() && needed.contains(&fit.declared));
        generic.any(|fit| source.texts().any(|text| has_other_width(fit, &Syntax::of(text).tokens)))
    }

    /// The type itself.
    pub fn spell(&self, kind: &Type, openness: Openness) -> String {
        spell(kind, if openness.integers { Style::OpenIntegers } else { Style::Exact }, &|declared| {
            let Some(fit) = self.fits.iter().find(|fit| fit.declared == *declared) else {
                return "_".to_owned();
            };
            let Definition { name, parameters, home, .. } = &fit.definition;
            let argument = |(generic, _): &(String, String)| match parameters
                .iter()
                .position(|it| it == generic)
            {
                _ if generic.starts_with('\'') => "'_".to_owned(),
                Some(at) => match &fit.arguments[at] {
                    None => "()".to_owned(),
                    // No finite type is its own argument.
                    Some(kind) if openness.arguments || kind.declared().contains(declared) => "_".to_owned(),
                    Some(kind) => self.spell(kind, Openness::default()),
                },
                None => "_".to_owned(),
            };
            format!(
                "{}{name}<{}>",
                home.module,
                home.generics.iter().map(argument).collect::<Vec<_>>().join(", ")
            )
        })
    }

    pub fn shapes(&self) -> String {
        let shapes: String =
            self.fits.iter().map(|fit| format!("pub enum {} {{}} ", fit.declared.name())).collect();
        if shapes.is_empty() { shapes } else { format!("mod __grader {{ {shapes}}}\n") }
    }
}

/// Whether the tokens apply the generic type to a number type other than the kata's.
fn has_other_width(fit: &Fit<Home>, tokens: &[Token]) -> bool {
    let is_other = |token: &Token| match Width::ALL.into_iter().find(|width| width.name() == token.text) {
        Some(width) => width != Width::I64 && !fit.arguments.contains(&Some(Type::Sized(width))),
        None => token.text == "f32",
    };
    (1..tokens.len()).any(|at| {
        (tokens[at - 1].text, tokens[at].text) == (&fit.definition.name, "<")
            && tokens[at..].iter().take_while(|token| !token.text.starts_with('>')).any(is_other)
    })
}

/// The type that stands for a spec's in the harness's traits.
pub fn shape(kind: &Type) -> String {
    spell(kind, Style::Exact, &|declared| format!("self::__grader::{}", declared.name()))
}

fn header(fit: &Fit<Home>, name_of_trait: &str) -> String {
    let Definition { name, parameters, home, .. } = &fit.definition;
    let implemented = |kind: &Type| format!("::grader_harness::{name_of_trait}<{}>", shape(kind));
    let known = parameters.iter().zip(&fit.arguments);
    let known =
        known.filter_map(|(parameter, kind)| Some(format!("{parameter}: {}", implemented(kind.as_ref()?))));
    let bounds = home.bounds.iter().cloned().chain(known).collect::<Vec<_>>().join(", ");
    let (names, declarations): (Vec<_>, Vec<_>) = home.generics.iter().cloned().unzip();
    let (names, declarations, module) = (names.join(", "), declarations.join(", "), &home.module);
    let implemented = implemented(&Type::Declared(fit.declared.clone()));
    let imports = &home.imports;
    format!(
        "const _: () = {{ {imports} impl<{declarations}> {implemented} for {module}{name}<{names}> where {bounds} {{"
    )
}

fn constructor(fit: &Fit<Home>, name: &str) -> String {
    if fit.definition.home.is_struct { "Self".to_owned() } else { format!("Self::{name}") }
}

/// Each declared field's name or number in the definition, its shape, and its description.
fn fields(Pair { declared, defined, places }: &Pair) -> Vec<(String, String, Option<String>)> {
    let field = |(index, place): (usize, &usize)| {
        let member = defined.fields[*place].0.clone().unwrap_or_else(|| place.to_string());
        (member, shape(&declared.fields[index]), Some(declared.tag.field(index, Language::Rust)))
    };
    places.iter().enumerate().map(field).collect()
}

pub fn built(fit: &Fit<Home>) -> Lines {
    let start = "fn build(__input: &mut ::grader_harness::Input) -> Self { match __input.number() {";
    let mut lines = vec![(format!("{} {start}", header(fit, "Built")), None)];
    for (index, pair) in fit.pairs.iter().enumerate() {
        let pattern = if index + 1 < fit.pairs.len() { index.to_string() } else { "_".to_owned() };
        lines.push((format!("{pattern} => {} {{", constructor(fit, &pair.defined.name)), None));
        for (member, shape, field) in fields(pair) {
            lines.push((format!("{member}: ::grader_harness::Built::<{shape}>::build(__input),"), field));
        }
        lines.push(("},".to_owned(), None));
    }
    lines.push(("}}}};".to_owned(), None));
    lines
}

pub fn shaped(fit: &Fit<Home>) -> Lines {
    let start = "fn put(&self, __output: &mut ::grader_harness::Output) { match self {";
    let mut lines = vec![(format!("{} {start}", header(fit, "Shaped")), None)];
    for (index, pair) in fit.pairs.iter().enumerate() {
        let fields = fields(pair);
        let bindings: String =
            fields.iter().enumerate().map(|(at, field)| format!("{}: __{at}, ", field.0)).collect();
        let pattern = format!("{} {{ {bindings}.. }}", constructor(fit, &pair.defined.name));
        lines.push((format!("{pattern} => __output.constructor({index}, &|__output| {{"), None));
        for (at, (_, shape, field)) in fields.into_iter().enumerate() {
            lines.push((format!("::grader_harness::Shaped::<{shape}>::put(&*__{at}, __output);"), field));
        }
        lines.push(("}),".to_owned(), None));
    }
    for name in fit.surplus().map(|case| &case.name) {
        lines.push((format!("{} {{ .. }} => __output.undeclared({name:?}),", constructor(fit, name)), None));
    }
    lines.push(("#[allow(unreachable_patterns)] _ => __output.undeclared(\"_\"), }}}};".to_owned(), None));
    lines
}
