-- You find a way to pay, but not always with the fewest stamps. The first stamp
-- that works need not be the best, so compare all three.

module FewestStamps where

import Data.List (foldl')
import qualified Data.Map.Strict as Map
import Data.Maybe (mapMaybe)

stamps :: [Int]
stamps = [4, 7, 9]

fewestStamps :: Int -> Maybe Int
fewestStamps amount = Map.lookup amount (foldl' solve (Map.singleton 0 0) [1 .. amount])
  where
    -- The table holds only the amounts that can be made.
    solve table target = case mapMaybe (\stamp -> Map.lookup (target - stamp) table) stamps of
      [] -> table
      counts -> Map.insert target (1 + head counts) table
