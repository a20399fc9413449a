minusEnv :: Int -> Reader Int Int
minusEnv n = Reader (n -)

timesEnv :: Int -> Reader Int Int
timesEnv n = Reader (n *)
