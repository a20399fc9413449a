// The count is one too high, because it includes the `!`. Count the text while
// you still own it, before `shout` changes it.

fn shout(mut text: String) -> String {
    text.push('!');
    text
}

pub fn shout_and_count(text: String) -> (String, usize) {
    let loud = shout(text);
    let count = loud.chars().count();
    (loud, count)
}
