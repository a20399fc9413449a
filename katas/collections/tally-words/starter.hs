module TallyWords where

import Data.Map (Map)
import qualified Data.Map as Map

-- | How often each word appears, in small letters.
tallyWords :: String -> Map String Int
tallyWords text = error "todo"
