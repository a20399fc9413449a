-- The actions run from last to first. Effects happen in the order of the lines
-- of a do block, however you arrange the results afterwards.
module RunAll where

runAll :: [IO a] -> IO [a]
runAll [] = pure []
runAll (action : others) = do
  results <- runAll others
  result <- action
  pure (result : results)
