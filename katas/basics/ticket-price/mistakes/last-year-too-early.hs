-- Visitors of 17 and 64 get the next group's price. "4 to 17" includes 17, but
-- `age < 17` does not.

module TicketPrice where

ticketPrice :: Int -> Int
ticketPrice age
  | age < 4 = 0
  | age < 17 = 5
  | age < 64 = 12
  | otherwise = 8
