-- You always take the largest stamp that fits, and so give up on 14, which is 7
-- + 7. Try each stamp, and keep the best outcome.

module FewestStamps where

stamps :: [Int]
stamps = [4, 7, 9]

fewestStamps :: Int -> Maybe Int
fewestStamps amount = if left == 0 then Just count else Nothing
  where
    (left, count) = foldr (\stamp (rest, n) -> (rest `mod` stamp, n + rest `div` stamp)) (amount, 0) stamps
