halveEven :: Int -> MaybeT ((,) [String]) Int
halveEven n = MaybeT (["halve " ++ show n], if even n then Just (n `div` 2) else Nothing)
