//! Tests of the real binary with the real compilers. They share one crate so that they link once.

mod check;
mod support;
