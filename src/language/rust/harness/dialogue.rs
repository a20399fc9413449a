//! Types a dialogue's lines, each only when the solution reads.
//!
//! The runner has a `read` of its own, which the dynamic linker gives to `std` in place of the C library's.

use std::ffi::c_int;
use std::sync::atomic::{AtomicBool, Ordering};

const STDIN: c_int = 0;
const STDOUT: c_int = 1;

static IS_TYPING: AtomicBool = AtomicBool::new(false);
static IS_INSIDE_A_LINE: AtomicBool = AtomicBool::new(false);

#[repr(C)]
struct Piece {
    start: *mut u8,
    length: usize,
}

unsafe extern "C" {
    fn readv(file: c_int, pieces: *const Piece, count: c_int) -> isize;
    fn write(file: c_int, start: *const u8, length: usize) -> isize;
}

/// For the rest of the process.
pub fn begin() {
    IS_TYPING.store(true, Ordering::Relaxed);
}

/// # Safety
/// As for the C library's: `start` must have room for `length` bytes.
#[unsafe(no_mangle)]
unsafe extern "C" fn read(file: c_int, start: *mut u8, length: usize) -> isize {
    if file != STDIN || length == 0 || !IS_TYPING.load(Ordering::Relaxed) {
        // SAFETY: the caller gives the room.
        return unsafe { readv(file, &Piece { start, length }, 1) };
    }
    if !IS_INSIDE_A_LINE.load(Ordering::Relaxed) {
        let mark = rest_of_line(usize::MAX);
        // SAFETY: the bytes are the vector's.
        unsafe { write(STDOUT, mark.as_ptr(), mark.len()) };
    }
    let typed = rest_of_line(length);
    IS_INSIDE_A_LINE.store(typed.last() != Some(&b'\n'), Ordering::Relaxed);
    // SAFETY: there are at most `length` bytes.
    unsafe { start.copy_from_nonoverlapping(typed.as_ptr(), typed.len()) };
    typed.len() as isize
}

fn rest_of_line(most: usize) -> Vec<u8> {
    let (mut line, mut byte) = (Vec::new(), 0);
    // SAFETY: the piece is one byte of ours.
    while line.len() < most
        && byte != b'\n'
        && unsafe { readv(STDIN, &Piece { start: &mut byte, length: 1 }, 1) } == 1
    {
        line.push(byte);
    }
    line
}
