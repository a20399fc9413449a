//! Writes the code that builds and reads the solution's own types.
//!
//! Each declared type gets an empty type of the same name as its shape, so the harness's traits can reach it.

use super::definitions::{self, Home};
use super::spelling::with_paths;
use crate::course::{Check, GivenFile};
use crate::language::Job;
use crate::language::declared::{self, Lines};
use crate::language::rust::outline;
use crate::language_id::Language;
use crate::value::definition::{Definition, Definitions, Fit, Pair};
use crate::value::{Declared, Type, Width};

pub type OwnTypes = declared::OwnTypes<Home>;

pub fn find(job: &Job) -> OwnTypes {
    let read = || {
        let mut found = Definitions::default();
        definitions::read(job.source.root(), "crate::", &mut found);
        for file in declared::given(job) {
            definitions::read(&file.text, &path_of(file, job.given), &mut found);
        }
        definitions::read(job.support.unwrap_or_default(), "self::", &mut found);
        found
    };
    // A macro or a library may define it.
    let assume = |declared: &Declared| {
        let is_struct = matches!(&declared.constructors()[..], [only] if only.tag.name == declared.name());
        let home = Home { module: "self::".to_owned(), is_struct, ..Home::default() };
        let is_named = outline::mentioned(job.source.root()).contains(declared.name());
        is_named.then(|| Definition::assumed(declared, home, |label| format!("r#{label}")))
    };
    OwnTypes::find(job, read, assume)
}

/// As far down as the modules are public. What lies below that can only be reached by a re-export.
fn path_of(file: &GivenFile, all: &[GivenFile]) -> String {
    let is_public = |name: &str| all.iter().any(|file| file.text.contains(&format!("pub mod {name};")));
    let names = file.path.trim_end_matches(".rs").split('/').enumerate();
    let open = names.take_while(|(depth, name)| *depth == 0 || is_public(name));
    open.fold("crate::".to_owned(), |path, (_, name)| format!("{path}{name}::"))
}

impl OwnTypes {
    /// Whether the source gives a generic type among the params another integer than the kata would.
    pub fn chooses_width(&self, check: &Check, source: &str) -> bool {
        let needed = check.param_tuple().declared();
        let mut generic =
            self.fits.iter().filter(|fit| !fit.arguments.is_empty() && needed.contains(&fit.declared));
        generic.any(|fit| {
            source.split(&format!("{}<", fit.definition.name)).skip(1).any(|rest| {
                let mut words =
                    rest.split('>').next().unwrap_or_default().split(|c: char| !c.is_alphanumeric());
                words.any(|word| {
                    let is_other = |width: Width| {
                        width != Width::I64 && !fit.arguments.contains(&Some(Type::Sized(width)))
                    };
                    word == "f32"
                        || Width::ALL.into_iter().any(|width| width.name() == word && is_other(width))
                })
            })
        })
    }

    /// The type itself. If `is_open`, rustc infers the arguments of generic ones.
    pub fn spell(&self, kind: &Type, is_open: bool) -> String {
        with_paths(kind, &|declared| {
            let Some(fit) = self.fits.iter().find(|fit| fit.declared == *declared) else {
                return "_".to_owned();
            };
            let Definition { name, parameters, home, .. } = &fit.definition;
            let argument =
                |(generic, _): &(String, String)| match parameters.iter().position(|it| it == generic) {
                    _ if generic.starts_with('\'') => "'_".to_owned(),
                    Some(at) => match &fit.arguments[at] {
                        None => "()".to_owned(),
                        // No finite type is its own argument.
                        Some(kind) if is_open || kind.declared().contains(declared) => "_".to_owned(),
                        Some(kind) => self.spell(kind, false),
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

/// The type that stands for a spec's in the harness's traits.
pub fn shape(kind: &Type) -> String {
    with_paths(kind, &|declared| format!("self::__grader::{}", declared.name()))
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
