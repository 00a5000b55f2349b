#!r6rs
;;; SRFI 13: strings.
(library (srfi :13)
  (export string? make-string string string->list list->string string-length string-ref string-set! string-copy
          string-copy! string-fill! string-append string-hash
          (rename (string-append string-append/shared) (string-ci-hash string-hash-ci))
          (import (sickle internal srfi strings building) (sickle internal srfi strings comparing)
                  (sickle internal srfi strings mapping) (sickle internal srfi strings ranges)
                  (sickle internal srfi strings scanning)))
  (import (only (sickle internal core)
            string? make-string string string->list list->string string-length string-ref string-set! string-copy
            string-copy! string-fill! string-append string-hash string-ci-hash)))
