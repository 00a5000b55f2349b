#!r6rs
;;; The claims that a page under docs/libraries makes about its examples. See Tests/Docs/ExamplePrograms.cs.
(library (examples)
  (export (rename (gives =>)) prints raises finish)
  (import (rnrs) (only (chezscheme) with-output-to-string) (testing))

  (define (written objects)
    (call-with-string-output-port
      (lambda (port)
        (fold-left (lambda (gap object) (put-string port gap) (write object port) " ") "" objects))))

  (define-syntax gives
    (syntax-rules ()
      [(_ expression text) (check (written (call-with-values (lambda () expression) list)) text)]))

  (define (one-line text)
    (let trim ([backwards (reverse (string->list text))])
      (if (and (pair? backwards) (char-whitespace? (car backwards)))
          (trim (cdr backwards))
          (list->string (map (lambda (char) (if (char=? char #\newline) #\space char)) (reverse backwards))))))

  (define-syntax prints
    (syntax-rules ()
      [(_ expression text) (check (one-line (with-output-to-string (lambda () expression))) text)]))

  (define (described-by text)
    (define (named? type)
      (and type (or (string=? (symbol->string (record-type-name type)) text) (named? (record-type-parent type)))))
    (lambda (payload)
      (if (condition? payload)
          (exists (lambda (part) (named? (record-rtd part))) (simple-conditions payload))
          (string=? (written (list payload)) text))))

  (define-syntax raises
    (syntax-rules ()
      [(_ expression text) (check-raises expression (described-by text))])))
