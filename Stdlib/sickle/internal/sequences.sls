#!r6rs
;;; What the traversals of vectors and strings have in common.
(library (sickle internal sequences)
  (export define-indexed visit-each same-length shorter-length)
  (import (sickle internal core) (sickle internal derived) (sickle internal lists))

  (define (same-length who a b)
    (if (fx=? a b) a (assertion-violation who "lengths differ" a b)))

  (define (shorter-length who a b)
    (if (fx<? a b) a b))

  ;; The last call is a tail call.
  (define-syntax visit-each
    (syntax-rules ()
      [(_ (index count) call)
       (let ([last (fx- count 1)])
         (let loop ([index 0])
           (cond [(fx<? index last) call (loop (fx+ index 1))]
                 [(fx=? index last) call])))]))

  ;; Defines NAME to take a procedure and one or more sequences. MEASURE checks a sequence and gives its length,
  ;; RECONCILE makes one length of two, and the macro TRAVERSE loops over the indices.
  (define-syntax define-indexed
    (syntax-rules ()
      [(_ name who measure ref reconcile traverse)
       (define name
         (case-lambda
           [(f items)
            ($require-procedure 'who f)
            (let ([count (measure 'who items)])
              (traverse (index count) (f (ref items index))))]
           [(f as bs)
            ($require-procedure 'who f)
            (let ([count (reconcile 'who (measure 'who as) (measure 'who bs))])
              (traverse (index count) (f (ref as index) (ref bs index))))]
           [(f first . others)
            ($require-procedure 'who f)
            (let ([count (fold-left (lambda (count items) (reconcile 'who count (measure 'who items)))
                                    (measure 'who first)
                                    others)])
              (traverse (index count)
                (apply f (ref first index) (map (lambda (items) (ref items index)) others))))]))])))
