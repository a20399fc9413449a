-- You give no total for an empty list. Nothing is missing from it, so its total
-- is known: what do no numbers add up to?

module SumMaybes where

sumMaybes :: Num a => [Maybe a] -> Maybe a
sumMaybes [] = Nothing
sumMaybes readings = foldr add (Just 0) readings
  where
    add reading total = (+) <$> reading <*> total
