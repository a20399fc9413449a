module QueueSteps where

-- | What the checks do to a queue.
data Step = Pop | Push Int
