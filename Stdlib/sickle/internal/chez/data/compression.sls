#!r6rs
;;; Compressed bytevectors, and the parameters that they share with compressed files.
(library (sickle internal chez data compression)
  (export bytevector-compress bytevector-uncompress compress-format compress-level)
  (import (sickle internal core))

  (define compress-format ($compress-format))
  (define compress-level ($compress-level)))
