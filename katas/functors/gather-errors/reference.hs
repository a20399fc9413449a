{-# LANGUAGE InstanceSigs #-}

module GatherErrors where

-- | All that is wrong, or a value.
data Checked a = Invalid [String] | Valid a
  deriving (Eq, Show)

instance Functor Checked where
  fmap :: (a -> b) -> Checked a -> Checked b
  fmap _ (Invalid errors) = Invalid errors
  fmap change (Valid value) = Valid (change value)

instance Applicative Checked where
  pure :: a -> Checked a
  pure = Valid

  (<*>) :: Checked (a -> b) -> Checked a -> Checked b
  Invalid earlier <*> Invalid later = Invalid (earlier ++ later)
  Invalid errors <*> Valid _ = Invalid errors
  Valid function <*> argument = fmap function argument

-- | A name and a number of seats.
data Booking = Booking String Int
  deriving (Eq, Show)

-- | A booking, or all that is wrong with it.
book :: String -> Int -> Checked Booking
book name seats = Booking <$> checkedName <*> checkedSeats
  where
    checkedName = if null name then Invalid ["no name"] else Valid name
    checkedSeats = if seats < 1 then Invalid ["no seats"] else Valid seats
