import Runs (runs)
import Test.Hspec

main :: IO ()
main = hspec $ it "passes the listed cases" $ do
  runs [1, 2, 3, 6, 7, 8, 10, 11] `shouldBe` [[1, 2, 3], [6, 7, 8], [10, 11]]
  runs [] `shouldBe` []
  runs [5] `shouldBe` [[5]]
  runs [2, 2, 1] `shouldBe` [[2], [2], [1]]
