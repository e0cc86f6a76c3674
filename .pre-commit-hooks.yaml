- id: grammar-ls-check
  name: grammar-ls check
  description: Fails on a syntax error, an LL(1) conflict or an example that does not hold.
  entry: grammar-ls check
  language: python
  files: \.(grammar|bnf|ebnf)$
