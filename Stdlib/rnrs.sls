#!r6rs
;;; R6RS Libraries, chapter 15: every library but eval, r5rs, mutable-pairs and mutable-strings.
(library (rnrs (6))
  (export
    (import (rnrs arithmetic bitwise) (rnrs arithmetic fixnums) (rnrs arithmetic flonums) (rnrs base)
            (rnrs bytevectors) (rnrs conditions) (rnrs control) (rnrs enums) (rnrs exceptions) (rnrs files)
            (rnrs hashtables) (rnrs io ports) (rnrs io simple) (rnrs lists) (rnrs programs)
            (rnrs records inspection) (rnrs records procedural) (rnrs records syntactic) (rnrs sorting)
            (rnrs syntax-case) (rnrs unicode)))
  (import))
