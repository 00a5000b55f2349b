#!r6rs
;;; SRFI 14: character sets.
(library (srfi :14)
  (export char-set char-set? char-set-contains? char-set-complement (rename (char-set-complement char-set-complement!))
          (import (sickle internal srfi char-set-algebra) (sickle internal srfi char-set-traversal)
                  (sickle internal srfi standard-char-sets)))
  (import (sickle internal char-sets)))
