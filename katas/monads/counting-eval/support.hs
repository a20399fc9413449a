-- | Unlike ticks, two stirs give different counts in different orders.
stir :: Int -> Int -> Counter Int
stir k x = Counter (\n -> (x + n, 2 * n + k))
