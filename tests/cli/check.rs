use crate::support::{Folder, TOTAL, TOTAL_RS};

#[test]
fn a_right_answer_passes() {
    Folder::with_kata("total", TOTAL)
        .write("solutions/total.rs", TOTAL_RS)
        .run(&["check"])
        .exits(0)
        .says("PASS");
}
