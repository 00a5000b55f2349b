#!r6rs
;;; What the procedures of SRFI 158 do with their arguments.
(library (sickle internal generators arguments)
  (export check-procedures check-count pull-all let-next)
  (import (rnrs) (sickle internal arguments))

  (define (check-procedures who . objects)
    (for-each (lambda (object) (check-argument who procedure? object "a procedure")) objects))

  (define (check-count who object)
    (check-argument who index? object "an exact non-negative integer"))

  ;; The body's value with NAME bound to the next value of SOURCE, or the end-of-file object if there is none.
  (define-syntax let-next
    (syntax-rules ()
      [(_ ([name source]) body ...) (let ([name (source)]) (if (eof-object? name) name (let () body ...)))]))

  ;; A list of the next value of each generator, taken from left to right, or the end-of-file object.
  (define (pull-all sources)
    (let pull ([sources sources] [pulled '()])
      (if (null? sources)
          (reverse pulled)
          (let-next ([value (car sources)])
            (pull (cdr sources) (cons value pulled)))))))
