{-# LANGUAGE InstanceSigs #-}

module ZipApplicative where

newtype Zip a = Zip {getZip :: [a]}
  deriving (Eq, Show)

instance Functor Zip where
  fmap :: (a -> b) -> Zip a -> Zip b
  fmap change values = error "todo"

instance Applicative Zip where
  pure :: a -> Zip a
  pure value = error "todo"

  (<*>) :: Zip (a -> b) -> Zip a -> Zip b
  functions <*> arguments = error "todo"
