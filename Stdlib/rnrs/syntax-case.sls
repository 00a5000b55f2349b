#!r6rs
;;; R6RS Libraries, chapter 12.
(library (rnrs syntax-case (6))
  (export ... _ bound-identifier=? datum->syntax free-identifier=? generate-temporaries identifier?
          make-variable-transformer quasisyntax syntax syntax->datum syntax-case syntax-violation unsyntax
          unsyntax-splicing with-syntax)
  (import (sickle internal core) (sickle internal syntax)))
