// Your sum starts afresh after a 4, so the explosion only shows when the 4
// comes last. Once the total is gone, no later number may bring it back.

pub fn exploding_four(throws: &[i64]) -> Option<i64> {
    throws.iter().fold(Some(0), |total, &throw| (throw != 4).then_some(total.unwrap_or(0) + throw))
}
