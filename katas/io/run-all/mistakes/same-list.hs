-- The first action runs again and again. Running an action doesn't take it off
-- the list, so check which list the recursive call is given.
module RunAll where

runAll :: [IO a] -> IO [a]
runAll [] = pure []
runAll actions@(action : _) = do
  result <- action
  results <- runAll actions
  pure (result : results)
