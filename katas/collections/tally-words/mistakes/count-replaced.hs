-- Every word has the count 1. When a key comes again, `fromList` or `insert`
-- replaces its value, and you need to add to it.

module TallyWords where

import Data.Char (toLower)
import Data.Map (Map)
import qualified Data.Map as Map

tallyWords :: String -> Map String Int
tallyWords text = Map.fromList [(word, 1) | word <- words (map toLower text)]
