module FewestLinks where

import qualified Data.Set as Set

-- | How many links the shortest way has, if there is a way.
fewestLinks :: [(Int, Int)] -> Int -> Int -> Maybe Int
fewestLinks links from to = search 0 Set.empty (Set.singleton from)
  where
    search count earlier current
      | to `Set.member` current = Just count
      | Set.null current = Nothing
      | otherwise = search (count + 1) seen (targets `Set.difference` seen)
      where
        seen = Set.union earlier current
        targets = Set.fromList [target | (source, target) <- links, source `Set.member` current]
