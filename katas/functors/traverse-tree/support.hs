import Data.Functor.Identity (Identity (..))
