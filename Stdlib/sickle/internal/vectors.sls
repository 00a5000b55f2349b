#!r6rs
;;; The vector procedures that call other procedures. R6RS wants equal lengths; R7RS stops at the shortest.
(library (sickle internal vectors)
  (export vector-map vector-for-each r7rs:vector-map r7rs:vector-for-each)
  (import (sickle internal core) (sickle internal sequences))

  ;; Results gather in a list, so that re-entry cannot change a vector that was already returned.
  (define-syntax collect-vector
    (syntax-rules ()
      [(_ (index count) element)
       (let loop ([index 0] [results '()])
         (if (fx<? index count)
             (loop (fx+ index 1) (cons element results))
             ($reversed-list->vector results count)))]))

  (define-indexed vector-map vector-map $require-vector vector-ref same-length collect-vector)
  (define-indexed vector-for-each vector-for-each $require-vector vector-ref same-length visit-each)
  (define-indexed r7rs:vector-map vector-map $require-vector vector-ref shorter-length collect-vector)
  (define-indexed r7rs:vector-for-each vector-for-each $require-vector vector-ref shorter-length visit-each))
