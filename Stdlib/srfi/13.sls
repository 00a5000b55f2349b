#!r6rs
;;; SRFI 13: strings.
(library (srfi :13)
  (export string? make-string string list->string string-length string-ref string-set! string-copy! string-append
          string-hash
          (rename (string-append string-append/shared) (string-ci-hash string-hash-ci)
                  (r7rs:string->list string->list) (r7rs:string-copy string-copy)
                  (r7rs:string-fill! string-fill!))
          (import (sickle internal srfi strings building) (sickle internal srfi strings comparing)
                  (sickle internal srfi strings mapping) (sickle internal srfi strings ranges)
                  (sickle internal srfi strings scanning)))
  (import (only (sickle internal core)
            string? make-string string r7rs:string->list list->string string-length string-ref string-set!
            r7rs:string-copy string-copy! r7rs:string-fill! string-append string-hash string-ci-hash)))
