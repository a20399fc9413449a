{-# LANGUAGE ScopedTypeVariables #-}

-- | Lists a suite's tests, or runs one of them.
--
-- The suite's own @main@ is run. Its frameworks' runners are replaced by ones that 'offer' their tests here.
module Grader.Suite
  ( Test (..),
    Settings (..),
    Outcome (..),
    offer,
    isInsideTest,
    reported,
    misfit,
    listTests,
    runTest,
  )
where

import Control.Concurrent (myThreadId)
import Control.Exception
import Control.Monad (forever, when)
import Data.Bifunctor (bimap)
import Data.Char (isSpace)
import Data.IORef
import Data.List (intercalate, isInfixOf, isPrefixOf, partition, stripPrefix)
import Data.Maybe (isNothing)
import System.Exit (ExitCode)
import System.IO.Unsafe (unsafePerformIO)

data Test = Test {testPath :: [String], testRun :: Settings -> IO Outcome}

data Settings = Settings {seed :: Int, mayShrink :: Bool}

data Outcome
  = Passed
  | Pending
  | -- | A file and a line, a message, and what was expected and what came.
    Failed (Maybe (FilePath, Int)) String (Maybe (String, String))
  | Threw SomeException

-- | A line of the suite, a message and the two sides. Line -1 means a pending test, and -2 a misfit.
type Failure = (Int, String, Maybe (String, String))

-- | Ends the suite's @main@ once the wanted test has run.
data Finished = Finished deriving (Show)

instance Exception Finished

-- | Nothing while a test runs.
receiver :: IORef (Maybe (Test -> IO ()))
receiver = unsafePerformIO (newIORef Nothing)
{-# NOINLINE receiver #-}

latestMisfit :: IORef (Maybe String)
latestMisfit = unsafePerformIO (newIORef Nothing)
{-# NOINLINE latestMisfit #-}

offer :: [Test] -> IO ()
offer tests = readIORef receiver >>= mapM_ (`mapM_` tests)

isInsideTest :: IO Bool
isInsideTest = isNothing <$> readIORef receiver

-- | Stands where the suite does not compile with the solution. A test that catches it still fails.
--
-- It is thrown asynchronously, so whatever needs it again resumes the loop and leaves the mark again.
misfit :: String -> a
misfit message = unsafePerformIO . forever $ do
  writeIORef latestMisfit (Just message)
  myThreadId >>= (`throwTo` TypeError message)
{-# NOINLINE misfit #-}

-- | For a framework that tells of an exception only in the text of a failure.
reported :: Maybe (FilePath, Int) -> String -> Outcome
reported place coloured
  | "(deferred type error)" `isInfixOf` text = Threw (toException (TypeError text))
  | any (`isInfixOf` text) signs && not ("HUnitFailure" `isInfixOf` text) = Threw (toException crash)
  | otherwise = Failed place text Nothing
  where
    text = condensed (withoutColours coloured)
    signs = ["uncaught exception:", "Failed! Exception", "):\nException:", "\9473 Exception ("]
    (stack, said) = partition (\line -> any (`isInfixOf` line) ["CallStack (from", ", called at "]) (lines text)
    crash = ErrorCallWithLocation (intercalate "\n" said) (unlines ("CallStack (from the test):" : stack))

-- | Hedgehog lists the whole declaration that holds a property. Only the lines that it comments on are kept.
condensed :: String -> String
condensed text
  | "\10007 " `isPrefixOf` trimmed text = unlines ("The property does not hold." : kept (lines text))
  | otherwise = text
  where
    kept = commented . filter (not . isFrame)
    isFrame line = any (`isPrefixOf` trimmed line) frames || all (`elem` " ^\9475") line
    frames = ["\10007 ", "after ", "\9487", "This failure can be reproduced", "> recheck"]
    commented (line : rest) = case listed line of
      Nothing -> trimmed line : commented rest
      Just ('\9474' : comment) -> (' ' : comment) : commented rest
      Just code -> [code | any isComment (take 1 rest)] ++ commented rest
    commented [] = []
    isComment = maybe False ("\9474" `isPrefixOf`) . listed
    listed line = trimmed <$> stripPrefix "\9475" (dropWhile (`elem` " 0123456789") line)
    trimmed = dropWhile isSpace

withoutColours :: String -> String
withoutColours ('\ESC' : rest) = withoutColours (drop 1 (dropWhile (/= 'm') rest))
withoutColours (letter : rest) = letter : withoutColours rest
withoutColours [] = []

listTests :: IO a -> IO [[String]]
listTests suite = do
  paths <- newIORef []
  writeIORef receiver (Just (\test -> modifyIORef paths (testPath test :)))
  _ <- try suite >>= either (\(_ :: ExitCode) -> pure ()) (const (pure ()))
  reverse <$> readIORef paths

-- | A test's name may show a value of the solution's, so one that is not found by name is taken by its place.
runTest :: Bool -> IO a -> (String, [Int]) -> IO (Maybe Failure)
runTest trustsPending suite (name, [namesakes, place, total, chosenSeed, shrinks]) = do
  writeIORef latestMisfit Nothing
  outcome <- handle (pure . Threw) $ run ((== name) . intercalate "/" . testPath) namesakes byPlace
  marked <- readIORef latestMisfit
  maybe (conclude trustsPending outcome) (pure . Just . misfitting) marked
  where
    run :: (Test -> Bool) -> Int -> IO Outcome -> IO Outcome
    run isCounted skipped orElse =
      runNth suite (Settings chosenSeed (shrinks /= 0)) isCounted skipped >>= maybe orElse pure
    byPlace = do
      paths <- listTests suite
      if length paths == total then run (const True) place absent else absent
    absent = pure (Failed Nothing "With this solution, the suite has no such test." Nothing)
runTest _ _ _ = throwIO (userError "the request for a test is incomplete")

runNth :: IO a -> Settings -> (Test -> Bool) -> Int -> IO (Maybe Outcome)
runNth suite settings isCounted skipped = do
  (seen, result) <- (,) <$> newIORef 0 <*> newIORef Nothing
  writeIORef receiver . Just $ \test -> when (isCounted test) $ do
    earlier <- atomicModifyIORef' seen (\count -> (count + 1, count))
    when (earlier == skipped) $ do
      writeIORef receiver Nothing
      handle (pure . Threw) (testRun test settings) >>= writeIORef result . Just
      throwIO Finished
  ending <- try suite
  outcome <- readIORef result
  case (outcome, ending) of
    (Nothing, Left exception) | isNothing (fromException exception :: Maybe ExitCode) -> throwIO exception
    _ -> pure outcome

conclude :: Bool -> Outcome -> IO (Maybe Failure)
conclude trustsPending outcome = case outcome of
  Passed -> pure Nothing
  Pending
    | trustsPending -> pure (Just (-1, "", Nothing))
    | otherwise -> pure (Just (0, "A solution that imports hspec cannot have a pending test.", Nothing))
  Failed place message sides ->
    pure (Just (lineOf place, clipped message, bimap clipped clipped <$> sides))
  Threw exception
    | Just (TypeError message) <- fromException exception -> pure (Just (misfitting message))
    | otherwise -> throwIO exception
  where
    lineOf (Just (file, line)) | "tests" `isPrefixOf` file = line
    lineOf _ = 0

misfitting :: String -> Failure
misfitting message = (-2, clipped message, Nothing)

clipped :: String -> String
clipped = take 20000
