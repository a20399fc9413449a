module FewestStamps where

stamps :: [Int]
stamps = [4, 7, 9]

-- | The fewest stamps that add up to the amount, if any do.
fewestStamps :: Int -> Maybe Int
fewestStamps amount = error "todo"
