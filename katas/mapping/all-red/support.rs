fn board_from_letters(rows: &[String]) -> Vec<Vec<Colour>> {
    let colour = |letter| match letter {
        'R' => Colour::Red,
        'G' => Colour::Green,
        _ => Colour::Blue,
    };
    rows.iter().map(|row| row.chars().map(colour).collect()).collect()
}
