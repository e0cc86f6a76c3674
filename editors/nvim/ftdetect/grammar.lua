vim.filetype.add({ extension = { grammar = "grammar", bnf = "grammar", ebnf = "grammar" } })
