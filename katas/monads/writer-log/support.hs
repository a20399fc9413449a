asPair :: Logged a -> (a, [String])
asPair (Logged x messages) = (x, messages)

plus :: Int -> Int -> Logged Int
plus term x = Logged (x + term) [show x ++ " + " ++ show term]

times :: Int -> Int -> Logged Int
times factor x = Logged (x * factor) [show x ++ " * " ++ show factor]
