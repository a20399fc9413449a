module Mode where

-- | An item that occurs most often in a sorted list, if there is any.
mode :: Ord a => [a] -> Maybe a
mode sorted = case stretches sorted of
  [] -> Nothing
  counted -> Just (snd (maximum counted))

-- | Each stretch of equal items. The count comes first, so pairs compare by it.
stretches :: Eq a => [a] -> [(Int, a)]
stretches = foldr step []
  where
    step item ((count, next) : others)
      | item == next = (count + 1, item) : others
    step item others = (1, item) : others
