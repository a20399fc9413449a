module FewestStamps where

import Data.List (foldl')
import qualified Data.Map.Strict as Map
import Data.Maybe (mapMaybe)

stamps :: [Int]
stamps = [4, 7, 9]

-- | The fewest stamps that add up to the amount, if any do.
fewestStamps :: Int -> Maybe Int
fewestStamps amount = Map.lookup amount (foldl' solve (Map.singleton 0 0) [1 .. amount])
  where
    -- The table holds only the amounts that can be made.
    solve table target = case mapMaybe (\stamp -> Map.lookup (target - stamp) table) stamps of
      [] -> table
      counts -> Map.insert target (1 + minimum counts) table
