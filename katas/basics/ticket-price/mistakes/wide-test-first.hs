-- Small children pay 5. They are under 18 as well as under 4, and the first
-- condition that holds wins. Try the narrower one first.

module TicketPrice where

ticketPrice :: Int -> Int
ticketPrice age
  | age < 18 = 5
  | age < 4 = 0
  | age < 65 = 12
  | otherwise = 8
