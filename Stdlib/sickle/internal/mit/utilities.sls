#!r6rs
;;; The small procedures and forms of (mit repl).
(library (sickle internal mit utilities)
  (export named-lambda compose iota print-gc-statistics)
  (import (rnrs) (only (sickle internal chez system arguments) insist)
          (only (sickle internal core) bytes-allocated collections current-memory-bytes fresh-line printf))

  (define-syntax named-lambda
    (syntax-rules ()
      [(_ (name . formals) body1 body2 ...) (let ([name (lambda formals body1 body2 ...)]) name)]))

  (define (compose . procedures)
    (for-each (lambda (procedure) (insist 'compose procedure? procedure "a procedure")) procedures)
    (if (null? procedures)
        values
        (fold-left (lambda (outer inner)
                     (lambda arguments (call-with-values (lambda () (apply inner arguments)) outer)))
                   (car procedures)
                   (cdr procedures))))

  (define iota
    (case-lambda
      [(count) (iota count 0 1)]
      [(count start) (iota count start 1)]
      [(count start step)
       (insist 'iota (lambda (count) (and (fixnum? count) (>= count 0))) count "a nonnegative fixnum")
       (insist 'iota number? start "a number")
       (insist 'iota number? step "a number")
       (do ([index (- count 1) (- index 1)] [items '() (cons (+ start (* index step)) items)])
           [(< index 0) items])]))

  (define (print-gc-statistics)
    (let ([used (bytes-allocated)])
      (fresh-line)
      (printf "heap in use: ~:d bytes~%heap free:   ~:d bytes~%collections: ~:d~%"
              used (max 0 (- (current-memory-bytes) used)) (collections)))))
