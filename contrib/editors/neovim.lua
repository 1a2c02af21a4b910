-- pitcrew for Neovim 0.7 or later. Copy it to ~/.config/nvim/plugin/pitcrew.lua.
-- Completion plugins pick the server up by themselves. Without one, CTRL-X CTRL-U offers the snippets.
-- The code actions (`gra` from 0.11) test and submit.

local group = vim.api.nvim_create_augroup("pitcrew", {})
local clients = {}

local function workspace_of(file)
  local folder, last = vim.fn.fnamemodify(file, ":p:h"), nil
  while folder ~= last do
    for _, mark in ipairs({ "/pitcrew.yaml", "/pitcrew.yml", "/greed.conf", "/.pitcrew" }) do
      if vim.fn.getftype(folder .. mark) ~= "" then return folder end
    end
    folder, last = vim.fn.fnamemodify(folder, ":h"), folder
  end
end

local function attach(buffer)
  local root = workspace_of(vim.api.nvim_buf_get_name(buffer))
  if not root or vim.bo[buffer].buftype ~= "" then return end
  local capabilities = vim.lsp.protocol.make_client_capabilities()
  capabilities.textDocument.completion.completionItem.snippetSupport = true
  local config = { name = "pitcrew", cmd = { "pitcrew", "lsp" }, root_dir = root, capabilities = capabilities }
  config.init_options = { openNewProblems = vim.g.pitcrew_open_new_problems == true }
  if vim.lsp.start then
    clients[root] = vim.lsp.start(config, { bufnr = buffer })
  else
    if not vim.lsp.get_client_by_id(clients[root] or -1) then clients[root] = vim.lsp.start_client(config) end
    if clients[root] then vim.lsp.buf_attach_client(buffer, clients[root]) end
  end
  vim.b[buffer].pitcrew_client = clients[root]
  vim.bo[buffer].completefunc = "v:lua.pitcrew_complete"
end

local offered = {}

function _G.pitcrew_complete(is_first_call)
  if is_first_call == 0 then return offered end
  local params = vim.lsp.util.make_position_params(0, "utf-16")
  local answer = (vim.lsp.buf_request_sync(0, "textDocument/completion", params, 2000) or {})[vim.b.pitcrew_client]
  local items = answer and answer.result and answer.result.items or {}
  if #items == 0 then return -3 end
  local start = items[1].textEdit.range.start.character
  offered = {}
  for _, item in ipairs(items) do
    if item.textEdit.range.start.character == start then
      local data = { pitcrew = item.textEdit.newText }
      table.insert(offered, { word = item.label, menu = item.detail, info = item.documentation, dup = 1, user_data = data })
    end
  end
  return vim.fn.byteidx(vim.api.nvim_get_current_line(), start)
end

-- Puts the chosen snippet in the place of its name. Linked fields need Neovim 0.10, or LuaSnip.
local function expand()
  local chosen = vim.v.completed_item
  local snippet = type(chosen) == "table" and type(chosen.user_data) == "table" and chosen.user_data.pitcrew
  if not snippet then return end
  local row, column = unpack(vim.api.nvim_win_get_cursor(0))
  local start = column - #chosen.word
  vim.api.nvim_buf_set_text(0, row - 1, start, row - 1, column, {})
  vim.api.nvim_win_set_cursor(0, { row, start })
  local has_luasnip, luasnip = pcall(require, "luasnip")
  if has_luasnip then return luasnip.lsp_expand(snippet) end
  if vim.snippet then return vim.snippet.expand(snippet) end
  local indent = vim.api.nvim_get_current_line():match("^%s*")
  local lines = vim.split((vim.lsp.util.parse_snippet(snippet):gsub("\n", "\n" .. indent)), "\n")
  vim.api.nvim_buf_set_text(0, row - 1, start, row - 1, start, lines)
  vim.api.nvim_win_set_cursor(0, { row + #lines - 1, #lines[#lines] + (#lines == 1 and start or 0) })
end

vim.api.nvim_create_autocmd("FileType", { group = group, callback = function(event) attach(event.buf) end })
vim.api.nvim_create_autocmd("CompleteDone", { group = group, callback = expand })
