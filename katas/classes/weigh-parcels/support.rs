fn letters(sheets: Vec<i64>) -> Vec<Letter> {
    sheets.into_iter().map(Letter).collect()
}

struct Balloon;

impl Weighed for Balloon {
    fn grams(&self) -> i64 {
        2
    }

    fn is_bulky(&self) -> bool {
        true
    }
}
