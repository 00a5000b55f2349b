#!r6rs
;;; SRFI 115: regular expressions, written as S-expressions.
(library (srfi :115)
  (export rx regexp regexp? regexp->sre char-set->sre valid-sre? regexp-matches regexp-matches? regexp-search
          regexp-match? regexp-match-count regexp-match-submatch regexp-match-submatch-start
          regexp-match-submatch-end regexp-match->list
          (import (sickle internal srfi regexps scanning)))
  (import (rnrs base) (sickle internal srfi regexps matching))

  (define-syntax rx
    (syntax-rules ()
      [(_ sre ...) (regexp `(: sre ...))])))
