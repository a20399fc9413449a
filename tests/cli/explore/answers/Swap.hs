module Swap (swap) where

import Data.List
  ( sort,
  )
import qualified Data.Map as M

data Tree a = Leaf | Node (Tree a) a (Tree a)

swap :: [a] -> [a]
swap [a, b] = [a, b]
swap (a : b : rest) = b : a : swap rest
swap rest = rest

step :: Int -> Int -> Int
step total x = total - x

from :: Int -> [Int]
from n = n : from (n + 1)

spin :: Int -> Int
spin n = if n < 0 then 0 else spin (n + 1)

total :: [Int] -> Int
total [] = error "no items"
total (x : xs) = x + total xs

insert :: Ord a => a -> Tree a -> Tree a
insert x Leaf = Node Leaf x Leaf
insert x (Node l v r) | x < v = Node (insert x l) v r
                      | otherwise = Node l v (insert x r)

tally :: String -> M.Map Char Int
tally = foldr (\c -> add c) M.empty . sort where add c m = let one = 1
                                                               new = M.insertWith (+) c one
                                                            in new m

greet :: String -> IO Int
greet name = do putStrLn name
                return (step 3 1)

double :: Int -> Int
double = go
  where
    {-# INLINE go #-}
    go n = 2 * n

evens :: [Int] -> Int
evens xs
  | null small = 0
  | otherwise = sum . map (* 2) . filter even $ small
  where
    (small, _) = span (< 9) xs

stuck :: Int -> Int
stuck n = if n > 0 then stuck (n - 1) else length (repeat n)
