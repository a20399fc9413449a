import qualified System.IO.Error

-- | Each job announces itself, then gives ten times its number, or fails if that is negative.
jobsFor :: [Int] -> [IO Int]
jobsFor = map $ \number -> do
  putStrLn ("running " ++ show number)
  if number < 0 then fail ("job " ++ show number ++ " failed") else pure (10 * number)

catchingFailure :: IO a -> IO (Either String a)
catchingFailure action =
  System.IO.Error.catchIOError (Right <$> action) (pure . Left . System.IO.Error.ioeGetErrorString)
