-- A learner's session in Neovim, with the settings that `grader init` writes. It ends with 1 if a step fails.
local function wait_for(what, is_so)
  assert(vim.wait(120000, is_so, 20), "no " .. what .. " in " .. vim.inspect(vim.diagnostic.get(0)))
end

local function diagnostic(text)
  local found
  wait_for(text, function()
    found = vim.tbl_filter(function(it) return it.message:find(text, 1, true) end, vim.diagnostic.get(0))[1]
    return found ~= nil
  end)
  return found
end

local function save(lines)
  vim.api.nvim_buf_set_lines(0, 0, -1, false, lines)
  vim.cmd("silent write")
end

local function request(method, params)
  params.textDocument = { uri = vim.uri_from_bufnr(0) }
  local _, response = next(assert(vim.lsp.buf_request_sync(0, method, params, 120000)))
  return response.result
end

local function hover(line, character)
  return request("textDocument/hover", { position = { line = line, character = character } })
end

local shown = {}
vim.lsp.handlers["window/showMessage"] = function(_, params) table.insert(shown, params.message) end
vim.lsp.handlers["window/showDocument"] = function(_, params)
  table.insert(shown, table.concat(vim.fn.readfile(vim.uri_to_fname(params.uri)), "\n"))
  return { success = true }
end

local function act(title, expected)
  local top = { line = 0, character = 0 }
  local params = { range = { start = top, ["end"] = top }, context = { diagnostics = {} } }
  for _, action in ipairs(request("textDocument/codeAction", params)) do
    if action.title:find(title) then request("workspace/executeCommand", action.command) end
  end
  wait_for(expected, function() return table.concat(shown):find(expected, 1, true) ~= nil end)
end

local function session()
  vim.cmd("luafile .nvim.lua")
  vim.cmd("filetype on")
  vim.cmd("edit solutions/first.rs")
  wait_for("server", function() return vim.lsp.buf_is_attached(0, 1) end)

  save({ "// A first try.", "fn total(xs: &[i64]) -> i64 {", "    xs.len() as i64", "}" })
  local failure = diagnostic("xs = [-4]: expected -4, got 1")
  assert(failure.lnum == 1 and failure.source == "grader", vim.inspect(failure))
  assert(not vim.inspect(vim.diagnostic.get(0)):find("7700"), "a hidden case is shown")

  local task = hover(1, 5).contents.value
  assert(task:find("Add up the first list.") and task:find("no loops") and not task:find("Fold it."), task)
  assert(hover(2, 5) == nil, "a parameter has a task")
  act("hint 1", "Begin at zero.")
  act("hint 2", "Add each number.")
  assert(diagnostic("Hint 2 of 3").severity == vim.diagnostic.severity.HINT)
  act("trace", "total(&[-4]) = 1")

  -- The protocol counts the crab as two units, a compiler as one character, and Neovim as four bytes.
  local loop = "    /* 🦀é */ for x in xs { sum += x }"
  save({ "fn total(xs: &[i64]) -> i64 {", "    let mut sum = 0;", loop, "    sum", "}" })
  local rule = diagnostic("no loops")
  assert(rule.lnum == 2 and loop:sub(rule.col + 1, rule.end_col) == "for", vim.inspect(rule))

  save({ "fn total(xs: &[i64]) -> i64 {", "    xs.iter().sum::<i64>();", "}" })
  assert(diagnostic("`;`").lnum == 1 and #vim.diagnostic.get(0) == 1, vim.inspect(vim.diagnostic.get(0)))

  save({ "fn total(xs: &[i64]) -> i64 {", "    xs.iter().sum()", "}" })
  wait_for("pass", function() return #vim.diagnostic.get(0) == 0 end)
end

local has_passed, reason = pcall(session)
io.stderr:write(has_passed and "The session is complete.\n" or reason .. "\n")
vim.cmd(has_passed and "qall!" or "cquit")
