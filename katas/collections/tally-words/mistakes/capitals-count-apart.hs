-- "The" and "the" are different keys in your map. Turn each word into small
-- letters before you look it up.

module TallyWords where

import Data.Char (toLower)
import Data.Map (Map)
import qualified Data.Map as Map

tallyWords :: String -> Map String Int
tallyWords text = Map.fromListWith (+) [(word, 1) | word <- words text]
