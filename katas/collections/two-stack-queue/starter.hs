module TwoStackQueue where

data Queue a = Queue
  { incoming :: [a], -- The newest item is first.
    outgoing :: [a] -- The oldest item is first.
  }

-- | A queue with no items.
empty :: Queue a
empty = error "todo"

-- | Adds an item behind all the others.
push :: a -> Queue a -> Queue a
push item queue = error "todo"

-- | The item that has waited longest, and the queue without it.
pop :: Queue a -> Maybe (a, Queue a)
pop queue = error "todo"

-- | How many items are waiting.
size :: Queue a -> Int
size queue = error "todo"
