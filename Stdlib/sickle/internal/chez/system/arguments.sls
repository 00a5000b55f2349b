#!r6rs
;;; The argument checks and checked parameters that the system libraries share.
(library (sickle internal chez system arguments)
  (export insist list-of-strings? checked-parameter procedure-parameter flag-parameter)
  (import (rnrs) (only (sickle internal chez control parameters) make-thread-parameter))

  ;; VALUE, if it satisfies WANTED?. EXPECTED has its article: "a pair".
  (define (insist who wanted? value expected)
    (if (wanted? value)
        value
        (assertion-violation who (string-append "not " expected) value)))

  (define (list-of-strings? value)
    (and (list? value) (for-all string? value)))

  (define (checked-parameter who initial wanted? expected)
    (make-thread-parameter initial (lambda (value) (insist who wanted? value expected))))

  (define (procedure-parameter who initial)
    (checked-parameter who initial procedure? "a procedure"))

  (define (flag-parameter initial)
    (make-thread-parameter initial (lambda (value) (and value #t)))))
