{-# LANGUAGE InstanceSigs #-}

module GatherErrors where

-- | All that is wrong, or a value.
data Checked a = Invalid [String] | Valid a
  deriving (Eq, Show)

instance Functor Checked where
  fmap :: (a -> b) -> Checked a -> Checked b
  fmap change checked = error "todo"

instance Applicative Checked where
  pure :: a -> Checked a
  pure value = error "todo"

  (<*>) :: Checked (a -> b) -> Checked a -> Checked b
  function <*> argument = error "todo"

-- | A name and a number of seats.
data Booking = Booking String Int
  deriving (Eq, Show)

-- | A booking, or all that is wrong with it.
book :: String -> Int -> Checked Booking
book name seats = error "todo"
