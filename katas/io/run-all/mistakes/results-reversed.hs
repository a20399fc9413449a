-- The actions run in the right order, but their results come back last to
-- first. Check which end of the list each new result goes on.

module RunAll where

import Control.Monad (foldM)

-- | Runs the actions in order, and returns all their results.
runAll :: [IO a] -> IO [a]
runAll = foldM (\results action -> (: results) <$> action) []
