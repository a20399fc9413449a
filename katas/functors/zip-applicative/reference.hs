{-# LANGUAGE InstanceSigs #-}

module ZipApplicative where

newtype Zip a = Zip {getZip :: [a]}
  deriving (Eq, Show)

instance Functor Zip where
  fmap :: (a -> b) -> Zip a -> Zip b
  fmap change (Zip values) = Zip (map change values)

instance Applicative Zip where
  pure :: a -> Zip a
  pure value = Zip (repeat value)

  (<*>) :: Zip (a -> b) -> Zip a -> Zip b
  Zip functions <*> Zip arguments = Zip (zipWith ($) functions arguments)
