#!r6rs
;;; R6RS Libraries, chapter 4: sorting.
(library (rnrs sorting (6))
  (export list-sort vector-sort vector-sort!)
  (import (sickle internal sorting)))
