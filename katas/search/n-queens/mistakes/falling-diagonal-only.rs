// Some of your queens share a diagonal that rises to the right. Two diagonals
// cross at every square, and only the other one is checked.

pub fn n_queens(n: usize) -> Vec<Vec<usize>> {
    let mut placements = vec![Vec::new()];
    for row in 0..n {
        let mut longer = Vec::new();
        for queens in &placements {
            for column in 0..n {
                if queens.iter().enumerate().all(|(r, &c)| c != column && c + row != column + r) {
                    longer.push([queens.as_slice(), &[column]].concat());
                }
            }
        }
        placements = longer;
    }
    placements
}
