{-# LANGUAGE AllowAmbiguousTypes #-}
{-# LANGUAGE FlexibleContexts #-}
{-# LANGUAGE FlexibleInstances #-}
{-# LANGUAGE MultiParamTypeClasses #-}
{-# LANGUAGE ScopedTypeVariables #-}
{-# LANGUAGE TypeApplications #-}
{-# LANGUAGE TypeFamilies #-}
{-# LANGUAGE TypeOperators #-}
{-# LANGUAGE UndecidableInstances #-}

-- | Turns a function's table into a function. Arguments are compared by their words, so they need no 'Eq'.
module Grader.Function (Function1, Function2, Function3) where

import Data.IORef (modifyIORef, newIORef, readIORef)
import qualified Data.Map as Map
import Grader.Declared
import System.IO.Unsafe (unsafePerformIO)

-- | The shapes of the arguments, and then of the result.
data Function1 sa sr

data Function2 sa sb sr

data Function3 sa sb sc sr

instance (t ~ (a -> r), Built sa a, Shaped sa a, Built sr r) => Built (Function1 sa sr) t where
  built = tabulated @sa <$> built @[(sa, sr)] <*> built @sr

instance (t ~ (a -> b -> r), Built (Function1 (sa, sb) sr) ((a, b) -> r)) => Built (Function2 sa sb sr) t where
  built = curry <$> built @(Function1 (sa, sb) sr)

instance
  (t ~ (a -> b -> c -> r), Built (Function1 (sa, sb, sc) sr) ((a, b, c) -> r)) =>
  Built (Function3 sa sb sc sr) t
  where
  built = (\function a b c -> function (a, b, c)) <$> built @(Function1 (sa, sb, sc) sr)

tabulated :: forall s a r. Shaped s a => [(a, r)] -> r -> a -> r
tabulated [] fallback = const fallback
tabulated entries fallback = \argument -> Map.findWithDefault fallback (wordsOf @s argument) table
  where
    table :: Map.Map [String] r
    table = Map.fromList [(wordsOf @s key, result) | (key, result) <- entries]

-- | The last first. Both zeros have the same word.
wordsOf :: forall s a. Shaped s a => a -> [String]
wordsOf value = unsafePerformIO $ do
  sent <- newIORef []
  put @s (\word -> modifyIORef sent ((if word == "f9223372036854775808" then "f0" else word) :)) value
  readIORef sent
