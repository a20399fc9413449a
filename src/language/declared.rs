//! What the languages share in reaching a solution's own types.

use super::{Job, Mismatch};
use crate::course::{Check, GivenFile};
use crate::value::definition::{Definition, Definitions, Fit, Misfit};
use crate::value::{Declared, Type};

pub struct OwnTypes<T> {
    pub fits: Vec<Fit<T>>,
    misfits: Vec<(Declared, Misfit)>,
}

/// The given files, with those that the solution or the calls name first.
pub fn given<'a>(job: &Job<'a>) -> Vec<&'a GivenFile> {
    let mut files = Vec::from_iter(job.given);
    files.sort_by_cached_key(|file| {
        let module = file.module(job.language);
        !job.code().any(|code| job.frontend().tokens(code).iter().any(|token| token.starts_with(&module)))
    });
    files
}

/// The declared types of the job's calls that nothing around them defines.
pub fn undefined<T: Clone>(job: &Job, definitions: Definitions<T>) -> Vec<Declared> {
    let declared = Check::declared_in(job.calls().map(|(_, check, _)| check));
    let (_, misfits) = definitions.fit(declared, |_| None);
    misfits.into_iter().map(|(declared, _)| declared).collect()
}

fn function_arguments(kind: &Type) -> Vec<&Type> {
    match kind {
        Type::Function(arguments, _) => arguments.iter().collect(),
        _ => kind.arguments().into_iter().flat_map(function_arguments).collect(),
    }
}

/// Generated code: each line, with words for the field that it handles.
pub type Lines = Vec<(String, Option<String>)>;

impl<T: Clone> OwnTypes<T> {
    /// `read` is spared if no check has a declared type. For `assume`, see [`Definitions::fit`].
    pub fn find(
        job: &Job,
        read: impl FnOnce() -> Definitions<T>,
        assume: impl Fn(&Declared) -> Option<Definition<T>>,
    ) -> Self {
        let declared = Check::declared_in(job.calls().map(|(_, check, _)| check));
        let (fits, misfits) =
            if declared.is_empty() { Default::default() } else { read().fit(declared, assume) };
        OwnTypes { fits, misfits }
    }

    pub fn misfit(&self, check: &Check) -> Option<&(Declared, Misfit)> {
        let needed = Check::declared_in([check]);
        self.misfits.iter().find(|(declared, _)| needed.contains(declared))
    }

    /// The code that builds params and reads results, each piece with the first check that needs it.
    pub fn code(
        &self,
        job: &Job,
        built: fn(&Fit<T>) -> Lines,
        shaped: fn(&Fit<T>) -> Lines,
    ) -> Vec<(usize, Lines)> {
        let (mut code, mut written) = (Vec::new(), [Vec::new(), Vec::new()]);
        for (index, check, _) in job.calls().filter(|(_, check, _)| self.misfit(check).is_none()) {
            // A function reads its arguments as results are read.
            let read = check.params.iter().flat_map(|param| function_arguments(&param.kind));
            let read = Type::Tuple(read.chain(&check.returns).cloned().collect());
            let uses = [(check.param_tuple(), built), (read, shaped)];
            for ((kind, write), written) in uses.into_iter().zip(&mut written) {
                for declared in kind.declared() {
                    if !written.contains(&declared) {
                        code.extend(
                            self.fits
                                .iter()
                                .find(|fit| fit.declared == declared)
                                .map(|fit| (index, write(fit))),
                        );
                        written.push(declared);
                    }
                }
            }
        }
        code
    }

    /// Adds the definitions that the check needs, and what is missing from the solution's.
    pub fn explain(&self, job: &Job, check: &Check, spell: fn(&Declared) -> String, mismatch: &mut Mismatch) {
        let needed = match self.misfit(check) {
            Some((declared, misfit)) => {
                mismatch.missing.extend(misfit.missing(declared, job.language));
                vec![declared.clone()]
            }
            None => Check::declared_in([check]),
        };
        mismatch.signatures.splice(..0, needed.iter().map(spell));
    }
}
