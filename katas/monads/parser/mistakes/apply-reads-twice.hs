-- Your apply runs both parsers from the same place, so "42" is read as two
-- fours. Like bind, apply puts one parser after the other.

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
    (function, _) <- runParser parser input
    (value, rest) <- runParser argument input
    Just (function value, rest)

instance Monad Parser where
  (>>=) :: Parser a -> (a -> Parser b) -> Parser b
  parser >>= step = Parser $ \input -> do
    (value, rest) <- runParser parser input
    runParser (step value) rest

instance Alternative Parser where
  empty :: Parser a
  empty = Parser (const Nothing)

  (<|>) :: Parser a -> Parser a -> Parser a
  parser <|> other = Parser $ \input -> runParser parser input <|> runParser other input
