module RunAll where

-- | Runs the actions in order, and returns all their results.
runAll :: [IO a] -> IO [a]
runAll actions = error "todo"
