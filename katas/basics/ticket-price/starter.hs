module TicketPrice where

-- | What a visitor of this age pays.
ticketPrice :: Int -> Int
ticketPrice age = error "todo"
