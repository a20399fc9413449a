-- A new item overtakes older ones. You move `incoming` over on every pop, on
-- top of those that are still waiting. Do it only when `outgoing` is empty.

module TwoStackQueue where

data Queue a = Queue
  { incoming :: [a], -- The newest item is first.
    outgoing :: [a] -- The oldest item is first.
  }

empty :: Queue a
empty = Queue [] []

push :: a -> Queue a -> Queue a
push item queue = queue {incoming = item : incoming queue}

pop :: Queue a -> Maybe (a, Queue a)
pop (Queue new old) = case reverse new ++ old of
  [] -> Nothing
  oldest : rest -> Just (oldest, Queue [] rest)

size :: Queue a -> Int
size queue = length (incoming queue) + length (outgoing queue)
