module FoldableRose (Rose (..)) where

data Rose a = Rose a [Rose a]

instance Foldable Rose where
  foldr step end (Rose value children) = step value (foldr (flip (foldr step)) end children)
