#!r6rs
;;; The parameters that only the pretty printer reads.
(library (sickle internal chez text pretty-parameters)
  (export pretty-initial-indent pretty-line-length pretty-maximum-lines pretty-one-line-limit pretty-standard-indent
          print-brackets)
  (import (rnrs) (only (sickle internal chez control parameters) make-thread-parameter))

  (define (at-least least who expected)
    (lambda (value)
      (unless (and (fixnum? value) (fx>=? value least))
        (assertion-violation who (string-append "not " expected) value))
      value))

  (define pretty-line-length (make-thread-parameter 75 (at-least 1 'pretty-line-length "a positive fixnum")))
  (define pretty-one-line-limit (make-thread-parameter 60 (at-least 1 'pretty-one-line-limit "a positive fixnum")))
  (define pretty-initial-indent (make-thread-parameter 0 (at-least 0 'pretty-initial-indent "a nonnegative fixnum")))
  (define pretty-standard-indent (make-thread-parameter 1 (at-least 0 'pretty-standard-indent "a nonnegative fixnum")))
  (define print-brackets (make-thread-parameter #t (lambda (value) (and value #t))))

  (define pretty-maximum-lines
    (let ([check (at-least 0 'pretty-maximum-lines "a nonnegative fixnum or #f")])
      (make-thread-parameter #f (lambda (value) (and value (check value)))))))
