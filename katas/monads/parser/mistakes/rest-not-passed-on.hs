-- Your bind runs the second parser on the whole input, so it reads again what
-- the first one has already read. A parser gives back more than its result.

{-# LANGUAGE InstanceSigs #-}

module Parser where

import Control.Applicative (Alternative (..))

newtype Parser a = Parser {runParser :: String -> Maybe (a, String)}

instance Functor Parser where
  fmap :: (a -> b) -> Parser a -> Parser b
  fmap change parser = Parser $ \input -> do
    (value, rest) <- runParser parser input
    Just (change value, rest)

instance Applicative Parser where
  pure :: a -> Parser a
  pure value = Parser $ \input -> Just (value, input)

  (<*>) :: Parser (a -> b) -> Parser a -> Parser b
  parser <*> argument = Parser $ \input -> do
    (function, middle) <- runParser parser input
    (value, rest) <- runParser argument middle
    Just (function value, rest)

instance Monad Parser where
  (>>=) :: Parser a -> (a -> Parser b) -> Parser b
  parser >>= step = Parser $ \input -> do
    (value, _) <- runParser parser input
    runParser (step value) input

instance Alternative Parser where
  empty :: Parser a
  empty = Parser (const Nothing)

  (<|>) :: Parser a -> Parser a -> Parser a
  parser <|> other = Parser $ \input -> runParser parser input <|> runParser other input
