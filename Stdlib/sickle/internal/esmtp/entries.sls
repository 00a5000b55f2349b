#!r6rs
;;; Entries for C to call during one operation. libESMTP keeps their addresses, but is given new ones before each use.
(library (sickle internal esmtp entries)
  (export call-with-entries)
  (import (rnrs base) (only (sickle internal core) foreign-callable-entry-point $foreign-callable-release))

  ;; Calls BODY with a procedure that gives the address of a callable, and keeps it until BODY is left.
  (define (call-with-entries body)
    (let ([kept '()])
      (dynamic-wind
        (lambda () #f)
        (lambda () (body (lambda (code) (set! kept (cons code kept)) (foreign-callable-entry-point code))))
        (lambda () (for-each $foreign-callable-release kept))))))
