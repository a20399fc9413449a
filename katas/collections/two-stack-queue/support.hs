import qualified Data.List
import QueueSteps

-- | What each pop gave, and the size at the end.
play :: [Step] -> ([Maybe Int], Int)
play = playOn empty []
  where
    playOn queue popped [] = (reverse popped, size queue)
    playOn queue popped (Push item : rest) = playOn (push item queue) popped rest
    playOn queue popped (Pop : rest) = case pop queue of
      Nothing -> playOn queue (Nothing : popped) rest
      Just (item, after) -> playOn after (Just item : popped) rest

-- | Pushes all the items, and then pops as many.
passThrough :: String -> String
passThrough items = take (length items) (Data.List.unfoldr pop (Data.List.foldl' (flip push) empty items))
