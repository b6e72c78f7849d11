-- Edits main.quid through Neovim's own client, after the set-up of the manual. It works from version 0.7 on.

local function await(what, condition)
  assert(vim.wait(60000, condition, 10), "waited in vain for " .. what .. ", with " .. vim.inspect(vim.diagnostic.get()))
end

local function same(got, want)
  assert(vim.deep_equal(got, want), "got " .. vim.inspect(got) .. ", want " .. vim.inspect(want))
end

local function problems(buffer, count)
  await(count .. " diagnostics", function() return #vim.diagnostic.get(buffer) == count end)
  return vim.diagnostic.get(buffer)
end

local function text() return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), "\n") end

local function go_to(words) assert(vim.fn.search("\\V" .. words, "cw") > 0, words .. " is not in\n" .. text()) end

local function ask(method, range)
  local params = vim.lsp.util.make_position_params(0, "utf-16")
  params.range = range or { start = params.position, ["end"] = params.position }
  local _, response = next(assert(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 60000)))
  return assert(response.result, method .. " gives " .. vim.inspect(response))
end

local function act(title)
  for _, action in ipairs(ask("codeAction")) do
    if vim.startswith(action.title, title) then return vim.lsp.util.apply_workspace_edit(action.edit, "utf-16") end
  end
  error("no action is called " .. title)
end

local function run()
  vim.o.hidden = true
  vim.cmd("edit main.quid")
  local main = vim.api.nvim_get_current_buf()

  problems(main, 4)
  local slip = vim.diagnostic.get(main, { lnum = 1 })[1]
  same(vim.fn.getline(2):sub(slip.col + 1, slip.end_col), "Anna")
  go_to("Anna")
  act("Change to Ana")
  problems(main, 3)

  go_to("auto")
  act("Repair: ")
  problems(main, 1)
  go_to("auto")
  local goals = ask("hover").contents.value
  assert(goals:find("Before.*⊢ book@Ben ⊗ lamp@Ana.*After.*No goal is left"), goals)
  act("Replace auto")
  assert(not text():find("auto"), text())
  go_to("goal")
  act("Insert the hint")
  problems(main, 0)

  local hints = ask("inlayHint", { start = { line = 0, character = 0 }, ["end"] = { line = 99, character = 0 } })
  same({ #hints, hints[1].label }, { 1, "not provable" })
  same(vim.tbl_map(function(symbol) return symbol.name end, ask("documentSymbol")), { '"😀"', "repair", "swap", "goal ⊢ I" })
  same(vim.list_slice(ask("semanticTokens/full").data, 1, 10), { 0, 0, 4, 0, 0, 0, 5, 8, 3, 0 })
  go_to("Ben ⊗")
  same(vim.tbl_map(function(item) return item.label end, ask("completion").items), { "Ana", "Ben" })
  vim.lsp.util.apply_text_edits(ask("formatting"), main, "utf-16")
  same(vim.fn.getline(2), 'let "😀" = book@Ana ⊗ lamp@Ana')

  go_to("ana,")
  vim.lsp.buf.definition()
  await("the jump to lib.quid", function() return vim.fn.expand("%:t") == "lib.quid" end)
  same(vim.api.nvim_win_get_cursor(0), { 2, 5 })
  vim.cmd("normal! cwother")
  await("an error from the unsaved buffer", function() return #vim.diagnostic.get(main) > 0 end)
  vim.cmd("normal! cawana ")
  problems(main, 0)
end

local ok, failure = xpcall(run, debug.traceback)
io.stdout:write(ok and "all holds\n" or failure .. "\n")
vim.cmd(ok and "qall!" or "cquit!")
