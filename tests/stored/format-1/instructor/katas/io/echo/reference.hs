import System.Environment (getArgs)

echo :: IO ()
echo = getArgs >>= \args -> interact ((unwords args ++ ": ") ++)

same :: a -> a
same x = x
