echo :: IO ()
echo = error "todo"

same :: a -> a
same = error "todo"
