module TwoStackQueue where

data Queue a = Queue
  { incoming :: [a], -- The newest item is first.
    outgoing :: [a] -- The oldest item is first.
  }

-- | A queue with no items.
empty :: Queue a
empty = Queue [] []

-- | Adds an item behind all the others.
push :: a -> Queue a -> Queue a
push item queue = queue {incoming = item : incoming queue}

-- | The item that has waited longest, and the queue without it.
pop :: Queue a -> Maybe (a, Queue a)
pop (Queue [] []) = Nothing
pop (Queue new []) = pop (Queue [] (reverse new))
pop (Queue new (oldest : rest)) = Just (oldest, Queue new rest)

-- | How many items are waiting.
size :: Queue a -> Int
size queue = length (incoming queue) + length (outgoing queue)
