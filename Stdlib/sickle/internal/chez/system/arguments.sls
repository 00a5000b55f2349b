#!r6rs
;;; The argument checks and checked parameters that the topic libraries share.
(library (sickle internal chez system arguments)
  (export insist list-of-strings? checked-parameter procedure-parameter flag-parameter)
  (import (rnrs) (only (sickle internal arguments) check-argument) (sickle internal chez control parameters))

  ;; VALUE, if it satisfies WANTED?. EXPECTED has its article: "a pair".
  (define (insist who wanted? value expected)
    (check-argument who wanted? value expected))

  (define (list-of-strings? value)
    (and (list? value) (for-all string? value)))

  (define (checked-parameter who initial wanted? expected)
    (make-thread-parameter initial (lambda (value) (insist who wanted? value expected))))

  (define procedure-parameter make-handler-parameter)

  (define (flag-parameter initial)
    (make-thread-parameter initial (lambda (value) (and value #t)))))
