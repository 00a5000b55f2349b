#!r6rs
;;; Parameters that each thread sets for itself.
(library (sickle internal chez control parameters)
  (export make-thread-parameter make-handler-parameter require-procedure)
  (import (rnrs) (only (sickle internal core) $make-thread-parameter))

  (define (require-procedure who value)
    (unless (procedure? value)
      (assertion-violation who "not a procedure" value))
    value)

  (define make-thread-parameter
    (case-lambda
      [(value) ($make-thread-parameter value #f)]
      [(value converter)
       (require-procedure 'make-thread-parameter converter)
       ($make-thread-parameter (converter value) converter)]))

  (define (make-handler-parameter who default)
    ($make-thread-parameter default (lambda (value) (require-procedure who value)))))
