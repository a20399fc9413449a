{-# LANGUAGE ExistentialQuantification #-}
{-# LANGUAGE FlexibleInstances #-}
{-# LANGUAGE LambdaCase #-}
{-# LANGUAGE MonoLocalBinds #-}
{-# LANGUAGE ScopedTypeVariables #-}
{-# LANGUAGE UndecidableInstances #-}

-- | What a traced copy of a solution calls. Only @try@ and @trace@ load it.
--
-- Values are read from the heap once the run is over, so nothing is forced that the solution left alone.
module Grader.Trace (act, asBox, call, display, forcing, inspect, named, report, stage, stopping, taken, within) where

import Control.Concurrent (ThreadId, forkIO, killThread, myThreadId, threadDelay)
import Control.Exception (ErrorCall (..), SomeException, evaluate, throwIO, throwTo, try)
import Control.Monad (forM_, unless, when)
import Data.Bits (finiteBitSize, shiftR)
import Data.IORef (IORef, atomicModifyIORef', modifyIORef', newIORef, readIORef, writeIORef)
import Data.Int (Int16, Int32, Int64, Int8)
import Data.List (find, intercalate, isPrefixOf)
import Data.Maybe (isJust)
import Data.Word (Word16, Word32, Word64, Word8)
import GHC.Exts.Heap (Box (..), asBox)
import qualified GHC.Exts.Heap as Heap
import Numeric.Natural (Natural)
import System.CPUTime (getCPUTime)
import System.IO (BufferMode (..), hFlush, hPutStr, hSetBuffering, stderr)
import System.IO.Unsafe (unsafePerformIO)
import System.Mem (performMinorGC)
import Unsafe.Coerce (unsafeCoerce)

-- | Its number, its parent's, its site, its arguments, and its result with its place among the results.
data Call = Call Int Int Int [Box] (IORef (Maybe (Int, Box)))

data State = State
  { calls :: IORef [Call],
    begun :: IORef Int,
    ended :: IORef Int,
    current :: IORef Int,
    watchdog :: IORef (Maybe ThreadId)
  }

state :: State
state = unsafePerformIO (State <$> newIORef [] <*> newIORef 0 <*> newIORef 0 <*> newIORef 0 <*> newIORef Nothing)
{-# NOINLINE state #-}

mostCalls :: Int
mostCalls = 2000

-- | How many calls of a run that hits a limit are logged as they begin.
earlyCalls :: Int
earlyCalls = 16

-- | Past the limit nothing is recorded, and a tail call stays one.
call :: Int -> [Box] -> (Int -> a) -> a
call site arguments body = case unsafePerformIO (begin site arguments) of
  Nothing -> body (-1)
  Just entry -> unsafePerformIO (complete entry (evaluate . body))

-- | A call whose result is what its action gives. Actions run in order, so it belongs to the one that is running.
act :: Int -> [Box] -> (Int -> IO a) -> IO a
act site arguments body = begin site arguments >>= maybe (body (-1)) (`complete` body)

-- | The value of a definition in the call @parent@, recorded if it is ever needed.
named :: Int -> Int -> a -> a
named site parent value = within parent (call site [] (const value))

-- | A branch of the call @parent@.
taken :: Int -> Int -> a -> a
taken site parent value = named site parent () `seq` value

-- | One function of a composition in the call @parent@.
stage :: Int -> Int -> (a -> b) -> a -> b
stage site parent function = named site parent . function

-- | A lazy call belongs to the call that wrote it, and not to the one that happens to need it.
within :: Int -> a -> a
within parent value
  | parent < 0 = value
  | otherwise = unsafePerformIO (under parent (evaluate value))

under :: Int -> IO a -> IO a
under parent action = do
  before <- readIORef (current state)
  writeIORef (current state) parent *> action <* writeIORef (current state) before

begin :: Int -> [Box] -> IO (Maybe Call)
begin site arguments = do
  number <- (+ 1) <$> readIORef (begun state)
  writeIORef (begun state) $! number
  isStopping <- isJust <$> readIORef (watchdog state)
  if number > mostCalls
    then Nothing <$ when isStopping (throwIO stopped)
    else do
      parent <- readIORef (current state)
      entry <- Call number parent site arguments <$> newIORef Nothing
      modifyIORef' (calls state) (entry :)
      when (isStopping && number <= earlyCalls) reportEarly
      pure (Just entry)

complete :: Call -> (Int -> IO a) -> IO a
complete (Call number _ _ _ slot) body = do
  result <- under number (body number)
  place <- atomicModifyIORef' (ended state) (\count -> (count + 1, count))
  result <$ writeIORef slot (Just (place, asBox result))

stopped :: ErrorCall
stopped = ErrorCall "grader stopped the trace"

-- | For a run that is known to hit a limit, which would end the process before it could report.
stopping :: a -> a
stopping value = unsafePerformIO start `seq` value
  where
    start :: IO ()
    start = do
      runner <- myThreadId
      now <- getCPUTime
      forkIO (wait (now + 500 * millisecond) 60 now >> throwTo runner stopped) >>= writeIORef (watchdog state) . Just
    -- By the processor's clock, since the machine may be busy. A run that only sleeps uses up its naps.
    wait :: Integer -> Int -> Integer -> IO ()
    wait deadline naps before = do
      now <- threadDelay 10000 >> getCPUTime
      when (now < deadline && naps > 0) $ wait deadline (naps - fromEnum (now - before < millisecond)) now
    millisecond :: Integer
    millisecond = 1000000000

-- | Some endless work cannot be interrupted, and its process is killed before 'report' can run.
reportEarly :: IO ()
reportEarly = do
  hSetBuffering stderr LineBuffering
  readIORef (calls state) >>= mapM_ (logCall 40) . reverse

logCall :: Int -> Call -> IO ()
logCall budget (Call number parent site arguments slot) = do
  mapM (spell budget) arguments >>= event . (["call", show number, show parent, show site] ++)
  result <- readIORef slot
  forM_ result $ \(place, value) -> spell budget value >>= \text -> event ["done", show number, show place, text]

-- | Of many calls, only the first, the last and those that never ended get their values read.
report :: IO ()
report = do
  readIORef (watchdog state) >>= mapM_ killThread
  performMinorGC
  hSetBuffering stderr (BlockBuffering Nothing)
  total <- readIORef (begun state)
  recorded <- reverse <$> readIORef (calls state)
  finished <- readIORef (ended state)
  forM_ recorded $ \entry@(Call number _ _ _ slot) -> do
    result <- readIORef slot
    let isOuter count place = place <= 100 || place > count - 100
        budget
          | isOuter (min total mostCalls) number || any (isOuter finished . fst) result = 200
          | otherwise = maybe 8 (const 0) result
    logCall budget entry
  when (total > mostCalls) (event ["full"])
  hFlush stderr >> hSetBuffering stderr NoBuffering
  -- GHCi may keep this module for the next trace.
  mapM_ (`writeIORef` 0) [begun state, ended state, current state]
  writeIORef (calls state) [] >> writeIORef (watchdog state) Nothing

event :: [String] -> IO ()
event fields = hPutStr stderr ('\RS' : intercalate "\t" fields ++ "\n")

data Shape = Atom String | Constructor String [Box]

-- | Which constructor a value has: its package, its module and its name.
type Identity = (String, String, String)

-- | A value whose constructor holds raw bits, and the word for any other value with that constructor.
data Sample = forall a. Sample a (a -> String)

-- | GHC moves these types between modules from version to version, so each is known by a sample of it.
primitives :: [(Maybe Identity, Box -> String)]
primitives = [(identify sample, \(Box value) -> word (unsafeCoerce value)) | Sample sample word <- samples]
  where
    samples :: [Sample]
    samples =
      [Sample 'a' (('c' :) . show . fromEnum), number (0 :: Int), number (0 :: Double), number (0 :: Float)]
        ++ map number [0, huge, negate huge :: Integer]
        ++ map number [0, huge :: Natural]
        ++ [number (0 :: Int8), number (0 :: Int16), number (0 :: Int32), number (0 :: Int64), number (0 :: Word)]
        ++ [number (0 :: Word8), number (0 :: Word16), number (0 :: Word32), number (0 :: Word64)]
    number :: Show n => n -> Sample
    number sample = Sample sample (('n' :) . show)
    huge :: Num n => n
    huge = 2 ^ (70 :: Int)

identify :: a -> Maybe Identity
identify sample = unsafePerformIO (evaluate sample >>= fmap (identity . snd) . resolve . asBox)

identity :: Heap.Closure -> Maybe Identity
identity Heap.ConstrClosure {Heap.pkg = package, Heap.modl = home, Heap.name = name} = Just (package, home, name)
identity _ = Nothing

-- | The module of the unit and of all tuples.
homeOfTuples :: Maybe String
homeOfTuples = (\(_, home, _) -> home) <$> identify ('a', 'a')

-- | What a thunk has become, if it was evaluated.
resolve :: Box -> IO (Box, Heap.Closure)
resolve box = Heap.getBoxedClosureData box >>= \case
  Heap.IndClosure {Heap.indirectee = target} -> resolve target
  Heap.BlackholeClosure {Heap.indirectee = target} -> resolve target
  closure -> pure (box, closure)

shape :: Box -> IO Shape
shape box = try (resolve box) >>= either (\(_ :: SomeException) -> pure (Atom "_")) (uncurry look)
  where
    look :: Box -> Heap.Closure -> IO Shape
    look value closure = case closure of
      Heap.ConstrClosure {Heap.pkg = package, Heap.modl = home, Heap.name = name, Heap.ptrArgs = fields}
        | Just (_, word) <- find ((== identity closure) . fst) primitives -> pure (Atom (word value))
        | Just home == homeOfTuples -> pure (Constructor "tuple/" fields)
        | "text-" `isPrefixOf` package, [array] <- fields, [offset, size] <- map fromIntegral (Heap.dataArgs closure) ->
            textOf (if "text-1" `isPrefixOf` package then 16 else 8) offset size <$> Heap.getBoxedClosureData array
        | otherwise -> pure (Constructor (takeWhile (/= '-') package ++ "/" ++ name) fields)
      Heap.FunClosure {} -> pure (Atom "f")
      Heap.PAPClosure {} -> pure (Atom "f")
      Heap.BCOClosure {Heap.arity = wanted} | wanted > 0 -> pure (Atom "f")
      _ -> pure (Atom "_")

-- | The first code units of a @Text@, which have so many bits each.
textOf :: Int -> Int -> Int -> Heap.Closure -> Shape
textOf bits offset size Heap.ArrWordsClosure {Heap.arrWords = packed} =
  Atom ('t' : show bits ++ "/" ++ show size ++ "/" ++ intercalate "," (map show (take (min 200 size) (drop offset units))))
  where
    units :: [Word]
    units = [shiftR word place `mod` (2 ^ bits) | word <- packed, place <- [0, bits .. finiteBitSize word - 1]]
textOf _ _ _ _ = Atom "_"

-- | The value's words in prefix order, as far as the budget goes.
spell :: Int -> Box -> IO String
spell budget box = unwords <$> go budget [box]
  where
    go :: Int -> [Box] -> IO [String]
    go left (next : rest) | left > 0 = shape next >>= \case
      Atom word -> (word :) <$> go (left - 1) rest
      Constructor constructor fields -> (('k' : show (length fields) ++ "/" ++ constructor) :) <$> go (left - 1) (fields ++ rest)
    go _ _ = pure []

force :: Int -> [Box] -> IO ()
force left (Box next : rest) | left > 0 = evaluate next >>= shape . asBox >>= \case
  Atom _ -> force (left - 1) rest
  Constructor _ fields -> force (left - 1) (fields ++ rest)
force _ _ = pure ()

-- | A case's input is plain data, which only the harness made lazy.
forcing :: [Box] -> a -> a
forcing inputs value = unsafePerformIO (mapM_ (force 1000 . pure) inputs) `seq` value

-- | Prints a value that has no 'Show'.
inspect :: a -> IO ()
inspect value = force 1000 [asBox value] >> spell 1000 (asBox value) >>= \text -> event ["heap", text]

-- | Prints a value as GHCi would, a character at a time, so that a crash or a hang leaves its start.
class Display a where
  display :: a -> IO ()

instance Show a => Display a where
  display value = do
    hSetBuffering stderr LineBuffering
    let (start, rest) = splitAt 10000 (show value)
    forM_ start (\c -> c `seq` event ["text", show (fromEnum c)])
    unless (null rest) (event ["more"])

instance {-# INCOHERENT #-} Show a => Display (IO a) where
  display action = action >>= display
