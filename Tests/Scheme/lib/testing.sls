#!r6rs
;;; The checks that the Scheme test programs make. A program ends with (finish).
(library (testing)
  (export check check-values check-raises finish)
  (import (rnrs))

  (define passed 0)
  (define failed 0)

  (define (record! ok? form expected actual)
    (cond [ok? (set! passed (+ passed 1))]
          [else
           (set! failed (+ failed 1))
           (for-each (lambda (label datum) (display label) (write datum))
                     '("FAIL " "\n  expected " "\n  got ")
                     (list form expected actual))
           (newline)]))

  ;; Either (values RESULT ...) or (raised PAYLOAD).
  (define (outcome thunk)
    (guard (payload [#t (list 'raised payload)])
      (call-with-values thunk (lambda results (cons 'values results)))))

  (define (compare form thunk expected)
    (let ([actual (outcome thunk)] [expected (cons 'values expected)])
      (record! (equal? actual expected) form expected actual)))

  (define (compare-raised form thunk wanted? description)
    (let ([actual (outcome thunk)])
      (record! (and (eq? (car actual) 'raised) (wanted? (cadr actual))) form description actual)))

  ;; The results of EXPRESSION are equal? to the EXPECTED ones.
  (define-syntax check-values
    (syntax-rules ()
      [(_ expression expected ...) (compare 'expression (lambda () expression) (list expected ...))]))

  (define-syntax check
    (syntax-rules ()
      [(_ expression expected) (check-values expression expected)]))

  ;; EXPRESSION raises something that satisfies WANTED?.
  (define-syntax check-raises
    (syntax-rules ()
      [(_ expression wanted?) (compare-raised 'expression (lambda () expression) wanted? 'wanted?)]))

  ;; Prints the counts, and fails the process if a check failed or none ran.
  (define (finish)
    (for-each display (list passed " checks held, " failed " did not\n"))
    (exit (and (> passed 0) (= failed 0)))))
