-- Sets Neovim up with the manual's lines, and uses the server as a person would.
-- Run by .ci/editors, from the root of the repository.

---@param what string
---@param is_done fun(): boolean
local function wait_for(what, is_done)
  assert(vim.wait(60000, is_done, 20), "waited in vain for " .. what)
end

---@param number integer
---@return string
local function line(number)
  return vim.fn.getline(number)
end

local function test()
  local manual = table.concat(vim.fn.readfile("docs/editors.md"), "\n")
  assert(loadstring(manual:match("```lua\n(.-)```")))()

  local path = vim.fn.tempname() .. ".lex"
  vim.fn.writefile({ "let digit = [0-9];\r", "A = '😀' digit+;\r", "B = '😀' 'x' digt;\r" }, path)
  vim.cmd("edit " .. path)
  assert(vim.bo.filetype == "lexgen" and vim.bo.fileformat == "dos")

  wait_for("a diagnostic", function()
    return #vim.diagnostic.get(0) == 1
  end)
  local found = vim.diagnostic.get(0)[1]
  assert(found.message:find("unknown fragment `digt`"), found.message)
  assert(line(found.lnum + 1):sub(found.col + 1, found.end_col) == "digt")

  vim.cmd("3substitute/digt/digit/")
  wait_for("the diagnostic to go", function()
    return #vim.diagnostic.get(0) == 0
  end)

  vim.fn.cursor(2, line(2):find("digit"))
  vim.lsp.buf.definition()
  wait_for("the jump", function()
    return vim.deep_equal(vim.api.nvim_win_get_cursor(0), { 1, 4 })
  end)

  vim.lsp.buf.rename("d")
  wait_for("the rename", function()
    return line(1) == "let d = [0-9];"
  end)
  assert(line(2) == "A = '😀' d+;" and line(3) == "B = '😀' 'x' d;", line(2) .. line(3))
end

local passed, reason = pcall(test)
io.stdout:write(passed and "Neovim: diagnostic, definition and rename work" or reason, "\n")
vim.cmd(passed and "quitall!" or "cquit")
