{-# LANGUAGE AllowAmbiguousTypes #-}
{-# LANGUAGE DataKinds #-}
{-# LANGUAGE FlexibleContexts #-}
{-# LANGUAGE FlexibleInstances #-}
{-# LANGUAGE MultiParamTypeClasses #-}
{-# LANGUAGE ScopedTypeVariables #-}
{-# LANGUAGE TypeApplications #-}
{-# LANGUAGE TypeFamilies #-}
{-# LANGUAGE TypeOperators #-}
{-# LANGUAGE UndecidableInstances #-}

-- | What the generated code needs, to build and read a solution's own types and to show the sides of a law.
module Grader.Declared
  ( Built (..),
    Param (..),
    Same,
    Shaped (..),
    constructor,
    converted,
    field,
    law,
    made,
    misfit,
    oneOf,
    shaped,
    undeclared,
    -- The types of params, under names that no solution can take.
    Integer,
    Set,
  )
where

import Control.Exception (SomeException, evaluate, handle)
import Control.Monad (replicateM)
import Data.IntMap (IntMap)
import qualified Data.IntMap as IntMap
import Data.IntSet (IntSet)
import qualified Data.IntSet as IntSet
import Data.List.NonEmpty (NonEmpty, nonEmpty)
import Data.Map (Map)
import qualified Data.Map as Map
import Data.Maybe (fromMaybe)
import Data.Sequence (Seq)
import qualified Data.Sequence as Seq
import Data.Set (Set)
import qualified Data.Set as Set
import GHC.Float (double2Float)
import GHC.TypeLits (ErrorMessage (Text), Symbol, TypeError)
import Grader.Wire

-- | Equality, for a module that has no extension for it.
class a ~ b => Same a b

instance a ~ b => Same a b

-- | A type @a@ that can hold an input of type @s@. The instances are laid out like those of 'Shaped'.
class Built s a where
  built :: Taker a

-- | A param of shape @s@.
newtype As s a = As a

instance Built s a => Param (As s a) where
  taken = As <$> built @s

shaped :: forall s a r. (a -> r) -> As s a -> r
shaped continue (As value) = continue value

converted :: (String -> a) -> Taker a
converted = (<$> taken)

made :: a -> Taker a
made = pure

field :: forall s a r. Built s a => Taker (a -> r) -> Taker r
field earlier = earlier <*> built @s

oneOf :: [Taker a] -> Taker a
oneOf constructors = nextInt >>= (constructors !!)

constructor :: Emit -> Int -> [IO ()] -> IO ()
constructor emit index fields = emit ('D' : show index) >> sequence_ fields

undeclared :: Emit -> String -> IO ()
undeclared emit name = emit ('X' : name)

-- | Makes GHC give our message.
class Misfit (message :: Symbol) where
  misfit :: a

instance TypeError ('Text message) => Misfit message where
  misfit = undefined

-- | The grader knows this message, and never takes it for a solution's own.
unfit :: String -> a
unfit what = errorWithoutStackTrace ("the input does not fit your type: " ++ what)

whole :: forall d a. Whole d a => Taker a
whole = (\n -> fromMaybe (unfit ("its integer type cannot hold " ++ show n)) (narrowed @d n)) <$> taken

list :: forall s a. Built s a => Taker [a]
list = nextInt >>= (`replicateM` built @s)

instance Whole Int a => Built Int a where built = whole @Int
instance Whole Integer a => Built Integer a where built = whole @Integer
instance a ~ Double => Built Double a where built = taken
instance {-# INCOHERENT #-} Built Double Float where built = double2Float <$> taken
instance a ~ Bool => Built Bool a where built = taken
instance a ~ Char => Built Char a where built = taken

instance (t ~ [a], Built s a) => Built [s] t where built = list @s
instance {-# INCOHERENT #-} Built s a => Built [s] (Seq a) where built = Seq.fromList <$> list @s

instance {-# INCOHERENT #-} Built s a => Built [s] (NonEmpty a) where
  built = fromMaybe (unfit "a NonEmpty cannot hold []") . nonEmpty <$> list @s

instance (t ~ Set a, Ord a, Built s a) => Built (Set s) t where built = Set.fromList <$> list @s
instance {-# INCOHERENT #-} Built s Int => Built (Set s) IntSet where built = IntSet.fromList <$> list @s

instance (t ~ Map k v, Ord k, Built sk k, Built sv v) => Built (Map sk sv) t where
  built = Map.fromList <$> list @(sk, sv)

instance {-# INCOHERENT #-} (Built sk Int, Built sv v) => Built (Map sk sv) (IntMap v) where
  built = IntMap.fromList <$> list @(sk, sv)

instance (t ~ Maybe a, Built s a) => Built (Maybe s) t where
  built = oneOf [pure Nothing, Just <$> built @s]

instance (t ~ Either e a, Built se e, Built sa a) => Built (Either se sa) t where
  built = oneOf [Left <$> built @se, Right <$> built @sa]

instance t ~ () => Built () t where
  built = pure ()

instance (t ~ (a, b), Built sa a, Built sb b) => Built (sa, sb) t where
  built = (,) <$> built @sa <*> built @sb

instance (t ~ (a, b, c), Built (sa, sb) (a, b), Built sc c) => Built (sa, sb, sc) t where
  built = uncurry (,,) <$> built @(sa, sb) <*> built @sc

instance (t ~ (a, b, c, d), Built (sa, sb) (a, b), Built sc c, Built sd d) => Built (sa, sb, sc, sd) t where
  built = uncurry (,,,) <$> built @(sa, sb) <*> built @sc <*> built @sd

instance (t ~ (a, b, c, d, e), Built sa a, Built (sb, sc, sd, se) (b, c, d, e)) => Built (sa, sb, sc, sd, se) t where
  built = (\a (b, c, d, e) -> (a, b, c, d, e)) <$> built @sa <*> built @(sb, sc, sd, se)

instance
  (t ~ (a, b, c, d, e, f), Built sa a, Built (sb, sc, sd, se, sf) (b, c, d, e, f)) =>
  Built (sa, sb, sc, sd, se, sf) t
  where
  built = (\a (b, c, d, e, f) -> (a, b, c, d, e, f)) <$> built @sa <*> built @(sb, sc, sd, se, sf)

instance
  (t ~ (a, b, c, d, e, f, g), Built sa a, Built (sb, sc, sd, se, sf, sg) (b, c, d, e, f, g)) =>
  Built (sa, sb, sc, sd, se, sf, sg) t
  where
  built = (\a (b, c, d, e, f, g) -> (a, b, c, d, e, f, g)) <$> built @sa <*> built @(sb, sc, sd, se, sf, sg)

instance
  (t ~ (a, b, c, d, e, f, g, h), Built sa a, Built (sb, sc, sd, se, sf, sg, sh) (b, c, d, e, f, g, h)) =>
  Built (sa, sb, sc, sd, se, sf, sg, sh) t
  where
  built = (\a (b, c, d, e, f, g, h) -> (a, b, c, d, e, f, g, h)) <$> built @sa <*> built @(sb, sc, sd, se, sf, sg, sh)

-- | Whether it holds, and how its sides read.
data Law = Law Bool String String

-- | Each side is a function, so that showing it holds on to nothing while the two are compared.
law :: (Eq a, Show a) => (() -> a) -> (() -> a) -> Law
law left right = Law (left () == right ()) (show (left ())) (show (right ()))

instance {-# INCOHERENT #-} Shaped Bool Law where
  put emit (Law True _ _) = put @Bool emit True
  put emit (Law False left right) = mapM (start 2000) [left, right] >>= \sides -> emit "U" >> mapM_ (put @String emit) sides

-- | A side may be endless, or throw after the place where the two differ.
start :: Int -> String -> IO String
start most text = handle (\(_ :: SomeException) -> pure "\8230") $ case text of
  c : rest | most > 0 -> (:) <$> evaluate c <*> start (most - 1) rest
  _ -> evaluate (if null text then "" else "\8230")
