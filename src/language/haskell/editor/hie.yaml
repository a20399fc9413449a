# Tells the Haskell language server to read solutions as grader does.
cradle:
  direct:
    arguments:
      - -isolutions
