#!r6rs
;;; The string procedures that call other procedures. R6RS wants equal lengths; R7RS stops at the shortest.
(library (sickle internal strings)
  (export string-for-each string-map r7rs:string-for-each)
  (import (sickle internal core) (sickle internal derived) (sickle internal sequences))

  (define-syntax collect-string
    (syntax-rules ()
      [(_ (index count) element)
       (let loop ([index 0] [results '()])
         (if (fx<? index count)
             (let ([result element])
               (unless (char? result) (assertion-violation 'string-map "not a character" result))
               (loop (fx+ index 1) (cons result results)))
             (list->string (reverse results))))]))

  (define-indexed string-for-each string-for-each $require-string string-ref same-length visit-each)
  (define-indexed r7rs:string-for-each string-for-each $require-string string-ref shorter-length visit-each)
  (define-indexed string-map string-map $require-string string-ref shorter-length collect-string))
