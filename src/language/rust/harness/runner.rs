//! Loads a built solution, and answers one request a line until its channel closes.

#[cfg(target_os = "linux")]
mod dialogue;

use std::any::Any;
use std::backtrace::Backtrace;
use std::cell::Cell;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Write};
use std::panic::{self, AssertUnwindSafe, PanicHookInfo};
use std::process::ExitCode;
use std::sync::{Mutex, OnceLock, PoisonError};

use grader_harness::{Input, Output, Param};

type Entry = fn(usize, &mut Input, &mut Output);

const STACK_BYTES: usize = 64 << 20;
const LONGEST_MESSAGE: usize = 2000;

/// Naming the frames of a deeper stack would use up the case's time.
const DEEPEST_TRACED_STACK: usize = 256 << 10;

/// One of the solution's files, by its place among them, and a line in it.
type Place = (usize, u32);

/// The message and the place of the case's latest panic.
static PANIC: Mutex<Option<(String, Option<Place>)>> = Mutex::new(None);

/// The names of the solution's files, as rustc has them.
static OWN_FILES: OnceLock<Vec<String>> = OnceLock::new();

static REPLIES: OnceLock<File> = OnceLock::new();

thread_local!(static STACK_TOP: Cell<usize> = const { Cell::new(0) });

fn main() -> io::Result<()> {
    let streams = (File::open(".stdin")?, File::options().append(true).open(".stdout")?);
    let (requests, replies) = system::swap_streams(streams.0, streams.1)?;
    let replies = REPLIES.get_or_init(|| replies);
    OWN_FILES.get_or_init(|| {
        std::env::var("GRADER_OWN_FILES").unwrap_or_default().lines().map(String::from).collect()
    });
    panic::set_hook(Box::new(record_panic));
    on_new_stack(move || serve(requests, replies))?
}

/// Returns once the thread has ended, and so has dropped its thread-locals.
fn on_new_stack<T: Send>(work: impl FnOnce() -> T + Send) -> io::Result<T> {
    let thread = std::thread::Builder::new().name("main".to_owned()).stack_size(STACK_BYTES);
    let work = || {
        STACK_TOP.set(stack_position());
        work()
    };
    std::thread::scope(|scope| {
        thread.spawn_scoped(scope, work)?.join().map_err(|_| io::ErrorKind::Other.into())
    })
}

fn serve(requests: File, mut replies: &File) -> io::Result<()> {
    let has_thread_locals = std::env::var_os("GRADER_THREAD_FOR_EACH_CASE").is_some();
    replies.write_all(b"started\n")?;
    let mut requests = BufReader::new(requests);
    // An empty line says that the solution is there.
    requests.read_line(&mut String::new())?;
    let home = std::env::current_dir()?;
    let entry = match system::load(&home) {
        Ok(Some(entry)) => entry,
        Ok(None) => return replies.write_all(b"empty\n"),
        Err(reason) => return replies.write_all(format!("unloadable {reason}\n").as_bytes()),
    };
    replies.write_all(b"ready\n")?;
    let (mut request, mut unsent) = (String::new(), String::new());
    while requests.read_line(&mut request)? > 0 {
        let numbers: Vec<i64> = request.trim_end().split(' ').filter_map(|word| word.parse().ok()).collect();
        request.clear();
        let (mut input, mut output) = (Input(numbers.into_iter()), Output::default());
        // The arguments have already arrived on the command line.
        let (nonce, check, folder, is_dialogue, _) =
            <(i64, i64, String, bool, Vec<String>)>::take(&mut input);
        if !folder.is_empty() {
            std::env::set_current_dir(home.join(folder))?;
        }
        if is_dialogue {
            #[cfg(target_os = "linux")]
            dialogue::begin();
        }
        let mut call =
            || panic::catch_unwind(AssertUnwindSafe(|| entry(check as usize, &mut input, &mut output)));
        let outcome = if has_thread_locals { on_new_stack(call)? } else { call() };
        let _ = io::stdout().flush();
        let panic = PANIC.lock().unwrap_or_else(PoisonError::into_inner).take();
        let mut reply = output.0;
        match outcome {
            Ok(()) => reply += &format!(" | {nonce} ok"),
            Err(payload) => reply += &format!(" | {nonce} {}", ending(&*payload, panic)),
        }
        unsent.extend([&reply, "\n"]);
        // A batch is answered in one piece.
        if requests.buffer().is_empty() {
            replies.write_all(std::mem::take(&mut unsent).as_bytes())?;
        }
    }
    Ok(())
}

/// How a call ended that did not return.
fn ending(payload: &(dyn Any + Send), recorded: Option<(String, Option<Place>)>) -> String {
    if let Some(status) = payload.downcast_ref::<ExitCode>() {
        return format!(
            "failed {}",
            (1..=u8::MAX).find(|code| ExitCode::from(*code) == *status).unwrap_or(1)
        );
    }
    // Nothing is recorded if the solution has taken our hook away.
    let (message, place) =
        recorded.unwrap_or_else(|| (text_of(payload).unwrap_or("panicked").to_owned(), None));
    let (file, line) = place.unwrap_or_default();
    let codes: String = message.chars().take(LONGEST_MESSAGE).map(|c| format!(" {}", u32::from(c))).collect();
    format!("panic {file} {line}{codes}")
}

fn text_of(payload: &(dyn Any + Send)) -> Option<&str> {
    payload.downcast_ref::<&str>().copied().or(payload.downcast_ref::<String>().map(String::as_str))
}

fn own_file(name: &str) -> Option<usize> {
    OWN_FILES.get()?.iter().position(|own| own == name)
}

fn record_panic(info: &PanicHookInfo) {
    let text = text_of(info.payload());
    let own = info.location().and_then(|place| Some((own_file(place.file())?, place.line())));
    let mut latest = PANIC.lock().unwrap_or_else(PoisonError::into_inner);
    // Joining a thread that panicked panics again, with less to say.
    let is_echo = text.is_some_and(|text| text.ends_with("Any { .. }") || text == "a scoped thread panicked");
    if !(is_echo && latest.is_some()) {
        *latest = Some((text.unwrap_or("panicked").to_owned(), own.or_else(calling_line)));
    }
}

/// The solution's innermost line, for a panic that the library raised.
fn calling_line() -> Option<Place> {
    STACK_TOP.get().checked_sub(stack_position()).filter(|depth| *depth < DEEPEST_TRACED_STACK)?;
    // Says that the time from here on is not the solution's.
    REPLIES.get()?.write_all(b"\t").ok()?;
    let trace = Backtrace::force_capture().to_string();
    trace.lines().filter_map(|line| line.trim().strip_prefix("at ")).find_map(|place| {
        let mut parts = place.rsplitn(3, ':').skip(1);
        let (line, path) = (parts.next()?.parse().ok()?, parts.next()?.replace('\\', "/"));
        // The build's folder comes before the name, and `std` has files of all names.
        let names = OWN_FILES.get()?.iter().filter(|name| format!("/{path}").ends_with(&format!("/{name}")));
        let name = names.max_by_key(|name| name.len()).filter(|_| !path.contains("/library/"))?;
        Some((own_file(name)?, line))
    })
}

fn stack_position() -> usize {
    let local = 0_u8;
    std::ptr::from_ref(&local).addr()
}

#[cfg(unix)]
mod system {
    use std::ffi::{CStr, CString, c_char, c_int, c_void};
    use std::fs::File;
    use std::io;
    use std::os::fd::{AsFd, AsRawFd};
    use std::os::unix::ffi::OsStringExt;
    use std::path::Path;

    const RESOLVE_NOW: c_int = 2;
    const SHARE_SYMBOLS: c_int = 0x100;

    unsafe extern "C" {
        fn dup2(from: c_int, to: c_int) -> c_int;
        fn dlopen(path: *const c_char, flags: c_int) -> *mut c_void;
        fn dlsym(library: *mut c_void, name: *const c_char) -> *mut c_void;
        fn dlerror() -> *const c_char;
    }

    /// Makes the files standard input and output, and returns the old ones.
    pub fn swap_streams(input: File, output: File) -> io::Result<(File, File)> {
        let old = (io::stdin().as_fd().try_clone_to_owned()?, io::stdout().as_fd().try_clone_to_owned()?);
        // SAFETY: nothing has used the standard streams yet.
        if unsafe { dup2(input.as_raw_fd(), 0) < 0 || dup2(output.as_raw_fd(), 1) < 0 } {
            return Err(io::Error::last_os_error());
        }
        Ok((old.0.into(), old.1.into()))
    }

    /// By its whole path, since tracing a panic reads it again from a case's folder.
    pub fn load(folder: &Path) -> Result<Option<super::Entry>, String> {
        let file = folder.join("solution.built");
        let path =
            CString::new(file.clone().into_os_string().into_vec()).map_err(|error| error.to_string())?;
        // SAFETY: the names are C strings, and the entry has this type because the same rustc built it.
        unsafe {
            if cfg!(target_os = "linux") {
                // A quickly linked solution names no libraries, and `std` does not bring this one.
                dlopen(c"libm.so.6".as_ptr(), RESOLVE_NOW | SHARE_SYMBOLS);
            }
            let library = dlopen(path.as_ptr(), RESOLVE_NOW);
            if library.is_null() {
                return Err(CStr::from_ptr(dlerror())
                    .to_string_lossy()
                    .replace(&format!("{}: ", file.display()), ""));
            }
            Ok(std::mem::transmute::<*mut c_void, Option<super::Entry>>(dlsym(
                library,
                c"grader_entry".as_ptr(),
            )))
        }
    }
}

#[cfg(windows)]
mod system {
    use std::ffi::{c_char, c_void};
    use std::fs::File;
    use std::io;
    use std::os::windows::io::{AsHandle, IntoRawHandle};

    const STANDARD_INPUT: u32 = -10_i32 as u32;
    const STANDARD_OUTPUT: u32 = -11_i32 as u32;

    #[link(name = "kernel32")]
    unsafe extern "system" {
        fn SetStdHandle(which: u32, handle: *mut c_void) -> i32;
        fn LoadLibraryA(path: *const c_char) -> *mut c_void;
        fn GetProcAddress(library: *mut c_void, name: *const c_char) -> *mut c_void;
    }

    /// Makes the files standard input and output, and returns the old ones.
    pub fn swap_streams(input: File, output: File) -> io::Result<(File, File)> {
        let old =
            (io::stdin().as_handle().try_clone_to_owned()?, io::stdout().as_handle().try_clone_to_owned()?);
        for (which, file) in [(STANDARD_INPUT, input), (STANDARD_OUTPUT, output)] {
            // SAFETY: the handle is never closed.
            if unsafe { SetStdHandle(which, file.into_raw_handle()) } == 0 {
                return Err(io::Error::last_os_error());
            }
        }
        Ok((old.0.into(), old.1.into()))
    }

    pub fn load(_: &std::path::Path) -> Result<Option<super::Entry>, String> {
        // SAFETY: the names are C strings, and the entry has this type because the same rustc built it.
        unsafe {
            let library = LoadLibraryA(c".\\solution.built".as_ptr());
            if library.is_null() {
                return Err(io::Error::last_os_error().to_string());
            }
            let entry = GetProcAddress(library, c"grader_entry".as_ptr());
            Ok(std::mem::transmute::<*mut c_void, Option<super::Entry>>(entry))
        }
    }
}
