" Colours until the server's semantic tokens arrive, and wherever no server is attached.
" Of two items that begin at the same place, the later one wins.
if exists('b:current_syntax')
  finish
endif
scriptencoding utf-8

syntax iskeyword @,48-57,_,192-255

let s:arrow = '\%(===>\|::=\|-->\|==>\|->\|=>\|:=\|[→⟶⇒]\)'
" A name takes its primes with it, so that they open no string. In a'+'b they are quotes.
let s:primes = '\%(\%(''[^[:keyword:][:space:]''|]\+''\)\@![''’′]\)*'
let s:name = '\k\+\%([-./]\k\+\)*' . s:primes
let s:angled = '<\k[[:keyword:] ''’′./-]*>' . s:primes

execute 'syntax match grammarName "' . s:name . '"'
execute 'syntax match grammarRule "' . s:angled . '"'
execute 'syntax match grammarOperator "|\|' . s:arrow . '"'
execute 'syntax match grammarHead "^\s*\zs\%(' . s:name . '\|' . s:angled . '\)\ze\s*\%('
      \ . s:arrow . '\|[:=]\)" nextgroup=grammarArrow skipwhite'
execute 'syntax match grammarArrow "' . s:arrow . '\|[:=]" contained'

syntax match grammarEmpty /\%([εϵɛλ]\|%empty\|eps\|epsilon\|lambda\|empty\)[[:keyword:]'’′-]\@!/
syntax match grammarEmpty /\S\@1<!\$\$\=\S\@!/

" A string ends on its own line, so an unclosed quote colours nothing.
syntax match grammarString /'\%([^'\\]\|\\.\)*'\|"\%([^"\\]\|\\.\)*"/
syntax match grammarString /`[^`]*`\|‘[^’]*’\|“[^”]*”/
syntax match grammarString /\%('\\'\|"\\"\|'''\)[^[:space:]|)\]};,*+?]\@!/

syntax match grammarDirective /^\s*\zs%\%(empty\>\)\@!\%(\a[[:alnum:]_-]*\|%\)/
syntax match grammarDirective /^\s*\zs%\%(accept\|reject\)\>/ nextgroup=grammarExample
syntax match grammarDirective /^\s*\zs%skip\>/ nextgroup=grammarPattern skipwhite
syntax match grammarDirective /^\s*\zs%token\>/ nextgroup=grammarToken skipwhite
syntax match grammarExample /.\+/ contained
syntax match grammarToken /\k\+/ contained nextgroup=grammarPattern skipwhite
syntax match grammarPattern +/[/*]\@!\%(\\.\|\[\%(\\.\|[^\]\\]\)*\]\|[^/\\]\)*/+ contained

syntax match grammarComment +//.*+ contains=@Spell
" Not #x41, a character, nor a # that is a whole alternative.
syntax match grammarComment /^\s*\zs#\%(x\x\+\>\)\@!.*/ contains=@Spell
syntax match grammarComment /\s\@1<=#\%(x\x\+\>\|\s*\%(|\|$\)\)\@!.*/ contains=@Spell
syntax region grammarComment start=+/\*+ end=+\*/+ contains=@Spell
syntax region grammarNestedComment start=/(\*\%(\s\|\*\|$\|.*\*)\)\@=/ end=/\*)/
      \ contains=grammarNestedComment,@Spell
syntax sync minlines=200

highlight default link grammarHead Type
highlight default link grammarRule Type
highlight default link grammarArrow Operator
highlight default link grammarOperator Operator
highlight default link grammarEmpty Keyword
highlight default link grammarString String
highlight default link grammarToken String
highlight default link grammarExample String
highlight default link grammarPattern SpecialChar
highlight default link grammarDirective PreProc
highlight default link grammarComment Comment
highlight default link grammarNestedComment Comment

unlet s:arrow s:primes s:name s:angled
let b:current_syntax = 'grammar'
