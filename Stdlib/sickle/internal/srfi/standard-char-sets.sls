#!r6rs
;;; SRFI 14's standard sets, over the whole of Unicode. None lists its members until it has to.
(library (sickle internal srfi standard-char-sets)
  (export char-set:lower-case char-set:upper-case char-set:title-case char-set:letter char-set:digit
          char-set:letter+digit char-set:graphic char-set:printing char-set:whitespace char-set:iso-control
          char-set:punctuation char-set:symbol char-set:hex-digit char-set:blank char-set:ascii char-set:empty
          char-set:full)
  (import (rnrs) (sickle internal char-sets))

  (define-syntax in-categories
    (syntax-rules ()
      [(_ category ...) (lambda (char) (case (char-general-category char) [(category ...) #t] [else #f]))]))

  (define digit? (in-categories Nd))
  (define space? (in-categories Zs))
  (define invisible? (in-categories Zs Zl Zp Cc Cf Co Cn))

  (define char-set:lower-case (predicate->char-set char-lower-case?))
  (define char-set:upper-case (predicate->char-set char-upper-case?))
  (define char-set:title-case (predicate->char-set char-title-case?))
  (define char-set:letter (predicate->char-set char-alphabetic?))
  (define char-set:digit (predicate->char-set digit?))
  (define char-set:letter+digit (predicate->char-set (lambda (char) (or (char-alphabetic? char) (digit? char)))))
  (define char-set:graphic (predicate->char-set (lambda (char) (not (invisible? char)))))
  (define char-set:printing (predicate->char-set (lambda (char) (or (char-whitespace? char) (not (invisible? char))))))
  (define char-set:punctuation (predicate->char-set (in-categories Pc Pd Ps Pe Pi Pf Po)))
  (define char-set:symbol (predicate->char-set (in-categories Sm Sc Sk So)))
  (define char-set:blank (predicate->char-set (lambda (char) (or (char=? char #\tab) (space? char)))))
  (define char-set:iso-control (ranges->char-set '((0 . #x20) (#x7F . #xA0))))
  (define char-set:hex-digit (char-set "0123456789ABCDEFabcdef"))
  (define char-set:ascii (ranges->char-set '((0 . #x80))))
  (define char-set:empty (char-set))
  (define char-set:full (char-set-complement char-set:empty)))
