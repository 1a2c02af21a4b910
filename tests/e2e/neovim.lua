-- Drives a real Neovim that has loaded contrib/editors/neovim.lua. Its folder is the workspace.

local function wait(what, condition)
  assert(vim.wait(60000, condition, 20), "gave up waiting for " .. what)
end

local function open(file)
  vim.cmd("edit " .. vim.fn.fnameescape(file))
  wait("the server", function()
    local client = vim.lsp.get_client_by_id(vim.b.pitcrew_client or -1)
    return client and client.initialized and vim.lsp.buf_is_attached(0, client.id)
  end)
end

local function offers(line)
  vim.api.nvim_buf_set_lines(0, 0, 1, false, { line })
  local position = { line = 0, character = select(2, vim.str_utfindex(line)) }
  local params = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = position }
  return vim.lsp.buf_request_sync(0, "textDocument/completion", params, 60000)[vim.b.pitcrew_client].result.items
end

local function diagnostic(start)
  wait(start, function()
    local first = vim.diagnostic.get(0)[1]
    return first and first.message:find(start, 1, true)
  end)
  return vim.diagnostic.get(0)[1]
end

local function check()
  open("Practice/P.py")
  local stub = vim.api.nvim_buf_get_lines(0, 0, -1, false)
  local loop = offers("😀 fo")[1]
  assert(loop.label == "for" and loop.insertTextFormat == 2 and loop.textEdit.range.start.character == 3)
  assert(offers("modp")[1].textEdit.newText:find("998244353", 1, true))

  vim.fn.writefile({ "- {inputText: fold, template: '${a} $$} ${b} ${a}', relevance: 1}" }, "snippets/mine.yaml")
  local items = offers("fo")
  assert(#items == 2 and items[1].label == "fold" and items[1].sortText < items[2].sortText)
  local has_old_parser, parser = pcall(require, "vim.lsp._snippet")
  local tree = (has_old_parser and parser or require("vim.lsp._snippet_grammar")).parse(items[1].textEdit.newText)
  local stops = {}
  for _, node in ipairs((tree.data or tree).children) do
    table.insert(stops, (node.data or node).tabstop)
  end
  assert(vim.deep_equal(stops, { 1, 2, 1, 0 }), vim.inspect(stops))

  vim.api.nvim_buf_set_lines(0, 0, -1, false, { "" })
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes("i  for<C-X><C-U><C-Y><Esc>", true, false, true), "tx", false)
  assert(vim.fn.getline(1):find("^  for i in range%(n%):") and vim.fn.line("$") == 2, vim.inspect(vim.fn.getline(1, "$")))

  vim.api.nvim_buf_set_lines(0, 0, -1, false, vim.list_extend(stub, { "print(1)" }))
  vim.cmd("write")
  diagnostic("WA Practice/P.py")
  vim.fn.setline("$", "print(1 // 0)")
  vim.cmd("write")
  assert(diagnostic("RE Practice/P.py").lnum == vim.fn.line("$") - 1)
  vim.fn.setline("$", "print(2)")
  vim.cmd("write")
  wait("the verdict to clear", function() return #vim.diagnostic.get(0) == 0 end)

  for file, fault in pairs({ ["pitcrew.yaml"] = "holdEdited: maybe", ["inbox/p.yaml"] = "score: lots" }) do
    open(file)
    vim.fn.append("$", fault)
    assert(diagnostic(fault:match("%w+")).lnum == vim.fn.line("$") - 1)
  end
end

local is_fine, fault = xpcall(check, debug.traceback)
io.stdout:write(is_fine and "all is well\n" or fault)
vim.cmd(is_fine and "qall!" or "cquit")
