#!r6rs
;;; SRFI 128: comparators, which bundle a type test, an equality, an ordering and a hash function.
(library (srfi :128)
  (export string-hash string-ci-hash symbol-hash hash-bound hash-salt comparator-if<=>
          (import (except (sickle internal srfi comparators) mix-hashes) (sickle internal srfi default-comparator)))
  (import (rnrs) (only (sickle internal srfi comparators) =? <?)
          (only (sickle internal srfi default-comparator) make-default-comparator))

  (define-syntax hash-bound
    (syntax-rules ()
      [(_) #x100000000]))

  (define-syntax hash-salt
    (syntax-rules ()
      [(_) #x2545F491]))

  (define-syntax comparator-if<=>
    (syntax-rules ()
      [(_ a b less equal greater) (comparator-if<=> (make-default-comparator) a b less equal greater)]
      [(_ comparator a b less equal greater)
       (let ([rule comparator] [x a] [y b])
         (cond [(=? rule x y) equal] [(<? rule x y) less] [else greater]))])))
