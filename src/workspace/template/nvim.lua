-- Starts grader's language server in Neovim. Copy these lines into your init.lua, or run `:luafile .nvim.lua`
-- before you open a solution. Outside a course's solutions, the server does nothing.
local config, client = { name = "grader", cmd = { "grader", "lsp" } }, nil
vim.api.nvim_create_autocmd("FileType", {
  pattern = { "rust", "haskell", "lhaskell" },
  callback = function(event)
    client = client or (vim.lsp.start or vim.lsp.start_client)(config)
    vim.lsp.buf_attach_client(event.buf, client)
  end,
})
