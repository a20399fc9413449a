module LineIndex where

import Data.Map (Map)
import qualified Data.Map as Map
import Data.Set (Set)
import qualified Data.Set as Set

type Index = Map String (Set Int)

-- | For each word, the numbers of the lines that it is on.
buildIndex :: [String] -> Index
buildIndex rows = error "todo"

-- | The numbers of the lines that hold all the wanted words.
search :: Index -> [String] -> Set Int
search index wanted = error "todo"
