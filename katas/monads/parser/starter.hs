{-# LANGUAGE InstanceSigs #-}

module Parser where

import Control.Applicative (Alternative (..))

-- | Reads a value from the front of a text, and gives it with the rest of the text.
newtype Parser a = Parser {runParser :: String -> Maybe (a, String)}

instance Functor Parser where
  fmap :: (a -> b) -> Parser a -> Parser b
  fmap change parser = error "todo"

instance Applicative Parser where
  pure :: a -> Parser a
  pure value = error "todo"

  (<*>) :: Parser (a -> b) -> Parser a -> Parser b
  parser <*> argument = error "todo"

instance Monad Parser where
  (>>=) :: Parser a -> (a -> Parser b) -> Parser b
  parser >>= step = error "todo"

instance Alternative Parser where
  empty :: Parser a
  empty = error "todo"

  (<|>) :: Parser a -> Parser a -> Parser a
  parser <|> other = error "todo"
