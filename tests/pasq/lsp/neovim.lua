-- Edits main.pas through Neovim's own commands, and prints what a user would see. `neovim.rs` checks that.

local PATIENCE = 60000

---Waits until `find` gives something.
---@generic T
---@param what string
---@param find fun(): T?
---@return T
local function await(what, find)
  local found
  vim.wait(PATIENCE, function()
    found = find()
    return not not found
  end, 10)
  return assert(found, "waited in vain for " .. what)
end

---@param title string
---@param text string
local function show(title, text)
  io.stdout:write(title, ": ", text, "\n")
end

---Puts the cursor where the text first stands.
---@param text string
local function go_to(text)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search("\\V\\C" .. text) > 0, "there is no " .. text)
end

---@return table?
local function first_error()
  return vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR })[1]
end

local function diagnostics()
  go_to("Count := ")
  vim.cmd("normal! lxp")
  local found = await("an error", first_error)
  show("diagnostic", ("%d:%d %s"):format(found.lnum + 1, found.col + 1, found.message:match("[^\n]*")))
  ---@param items table[]
  ---@param _ table
  ---@param choose fun(item: table)
  vim.ui.select = function(items, _, choose) choose(items[1]) end
  vim.lsp.buf.code_action()
  await("the error to go", function() return first_error() == nil end)
  show("after the quick fix", vim.trim(vim.fn.getline(".")))
end

local function hover()
  go_to("Scale(3)")
  vim.lsp.buf.hover()
  local window = await("a window", function() return vim.api.nvim_list_wins()[2] end)
  local lines = vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, true)
  show("hover", table.concat(lines, "\n"):match("function[^\n]*"))
  vim.api.nvim_win_close(window, true)
end

local function definition()
  vim.lsp.buf.definition()
  await("another file", function() return vim.fn.expand("%:t") ~= "main.pas" end)
  show("definition", ("%s:%d:%d"):format(vim.fn.expand("%:t"), vim.fn.line("."), vim.fn.col(".")))
  vim.cmd("buffer main.pas")
end

---The answer comes while the keys are still being typed, so a mapping waits for it.
local function completion()
  vim.o.completeopt = "menuone"
  vim.keymap.set("i", "<F2>", function() await("the menu", function() return vim.fn.pumvisible() == 1 end) end)
  go_to("Count := ")
  local keys = vim.api.nvim_replace_termcodes("OShape.Ce<C-x><C-o><F2><C-y><Esc>", true, true, true)
  vim.api.nvim_feedkeys(keys, "tx", false)
  show("completion", vim.trim(vim.fn.getline(".")))
  vim.cmd("delete")
end

local function rename()
  go_to("Centre do")
  vim.lsp.buf.rename("Middle")
  await("the new name", function() return vim.fn.getline("."):find("Middle") end)
  vim.cmd("silent wall")
end

local is_done, problem = pcall(function()
  for _, step in ipairs({ diagnostics, hover, definition, completion, rename }) do
    step()
  end
end)
io.stderr:write(is_done and "" or tostring(problem))
vim.cmd(is_done and "qall!" or "cquit")
