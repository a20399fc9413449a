module ValidateGreeting where

-- | What follows "Hello, ", if the text starts with that.
nameIn :: String -> Maybe String
nameIn text = error "todo"

-- | The name itself, or the first thing that is wrong with it.
checkName :: String -> Either String String
checkName name = error "todo"

-- | The checked name in a greeting, or the first thing that is wrong.
validateGreeting :: String -> Either String String
validateGreeting text = error "todo"
