/// Reads nine strings of nine cells each. Anything but a digit is a blank.
fn grid_from_text(rows: &[String]) -> [[Option<u8>; 9]; 9] {
    std::array::from_fn(|row| {
        std::array::from_fn(|column| {
            let cell = rows[row].as_bytes()[column];
            cell.is_ascii_digit().then(|| cell - b'0')
        })
    })
}
