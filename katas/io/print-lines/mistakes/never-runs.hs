-- Nothing is printed. Making an action, naming it with let or passing it to
-- return doesn't run it. It has to become part of the action that you give back.
module PrintLines where

printLines :: [String] -> IO ()
printLines texts = do
  let _actions = map putStrLn texts
  return ()
