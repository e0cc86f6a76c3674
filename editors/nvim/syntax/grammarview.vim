" The plain-text results of :Grammar: sets, tables, trees, traces and reasons.
if exists('b:current_syntax')
  finish
endif
scriptencoding utf-8

syntax match grammarviewLine /[│├└─]\+\|^[-+]\{4,}$/
syntax match grammarviewLabel /^  \zs\%(nullable\|FIRST\S*\|FOLLOW\S*\|PREDICT\|line \d\+:\)/
syntax match grammarviewLabel /^State \d\+\|^Not \S\+.\{-}:\|^Settled by precedence\|•/
syntax match grammarviewCode /`[^`]\+`/
syntax match grammarviewFine /\%1l^\%(accepted\|LL(\d)\)/
syntax match grammarviewProblem /\%1l^\%(rejected\|ambiguous\|not LL(\d)\)/
syntax match grammarviewProblem /!!\|^  \zsconflicts\|(left-recursive)\|^remains/
" The verdicts of :Grammar classify.
syntax match grammarviewLabel /^\%(\u\+([01k])\|Ambiguous\)\ze  /

highlight default link grammarviewLine Comment
highlight default link grammarviewLabel Identifier
highlight default link grammarviewCode String
highlight default link grammarviewFine DiagnosticOk
highlight default link grammarviewProblem DiagnosticWarn

let b:current_syntax = 'grammarview'
