-- The last stretch of equal items never wins against an earlier one. If a
-- stretch is judged only when a different item follows it, what judges the last?
module Mode where

mode :: Ord a => [a] -> Maybe a
mode [] = Nothing
mode sorted@(first : _) = Just (snd (fst (foldl step ((0 :: Int, first), (0, first)) sorted)))
  where
    step (best, current@(count, previous)) item
      | item == previous = (best, (count + 1, item))
      | count > fst best = (current, (1, item))
      | otherwise = (best, (1, item))
