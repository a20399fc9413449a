-- Items that were pushed together come out newest first. Moving them to
-- `outgoing` is not enough: their order has to be reversed on the way.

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
pop (Queue [] []) = Nothing
pop (Queue new []) = pop (Queue [] new)
pop (Queue new (oldest : rest)) = Just (oldest, Queue new rest)

size :: Queue a -> Int
size queue = length (incoming queue) + length (outgoing queue)
