-- You apply every function to every argument, as plain lists do. Here the first
-- goes with the first, and the second with the second.

{-# LANGUAGE InstanceSigs #-}

module ZipApplicative where

newtype Zip a = Zip {getZip :: [a]}
  deriving (Eq, Show)

instance Functor Zip where
  fmap :: (a -> b) -> Zip a -> Zip b
  fmap change (Zip values) = Zip (map change values)

instance Applicative Zip where
  pure :: a -> Zip a
  pure value = Zip [value]

  (<*>) :: Zip (a -> b) -> Zip a -> Zip b
  Zip functions <*> Zip arguments = Zip (functions <*> arguments)
