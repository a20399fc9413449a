module RunAll where

-- | Runs the actions in order, and returns all their results.
runAll :: [IO a] -> IO [a]
runAll [] = pure []
runAll (action : others) = do
  result <- action
  results <- runAll others
  pure (result : results)
