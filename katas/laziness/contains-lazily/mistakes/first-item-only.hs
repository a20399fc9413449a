-- Only the first item is ever compared. A match settles the answer, but a
-- mismatch doesn't: the value may still come later.
module ContainsLazily where

containsLazily :: Eq a => a -> [a] -> Bool
containsLazily wanted = foldr (\item _ -> item == wanted) False
