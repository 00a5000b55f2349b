#!r6rs
;;; SRFI 132: sorting. Every sort is the stable one of (rnrs sorting).
(library (srfi :132)
  (export list-sort vector-sort vector-sort!
          (rename (list-sort list-stable-sort) (list-sort list-sort!) (list-sort list-stable-sort!)
                  (vector-sort vector-stable-sort) (vector-sort! vector-stable-sort!))
          (import (sickle internal srfi merging) (sickle internal srfi selecting)))
  (import (sickle internal sorting)))
