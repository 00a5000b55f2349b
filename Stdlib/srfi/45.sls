#!r6rs
;;; SRFI 45: iterative lazy algorithms, on the promises of (scheme lazy).
(library (srfi :45)
  (export delay force eager (rename (delay-force lazy)))
  (import (rnrs base) (sickle internal lazy))

  ;; Unlike make-promise, it wraps a promise too.
  (define (eager value)
    (delay value)))
