module TicketPrice where

-- | What a visitor of this age pays.
ticketPrice :: Int -> Int
ticketPrice age
  | age < 4 = 0
  | age < 18 = 5
  | age < 65 = 12
  | otherwise = 8
