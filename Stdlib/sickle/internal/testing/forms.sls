#!r6rs
;;; The forms that the tests of SRFI 64 are written in.
(library (sickle internal testing forms)
  (export test-assert test-eq test-eqv test-equal test-approximate test-error test-group test-group-with-cleanup
          test-with-runner)
  (import (rnrs) (sickle internal testing runners) (sickle internal testing running)
          (only (sickle internal control) parameterize) (only (sickle internal core) $condition-type? $syntax-place))

  ;; Each clause gives the test's name, and a procedure of the runner that tells whether the test passes.
  (define-syntax define-test-form
    (syntax-rules ()
      [(_ keyword [(operand ...) name passes?] ...)
       (define-syntax keyword
         (lambda (form)
           (with-syntax ([properties (datum->syntax #'keyword (source-properties form))])
             (syntax-case form ()
               [(_ operand ...) #'(run-test 'properties name passes?)] ...))))]))

  (define-syntax source-properties
    (syntax-rules ()
      [(_ form)
       (let ([place ($syntax-place form)])
         `((source-form . ,(syntax->datum form))
           ,@(if place `((source-file . ,(car place)) (source-line . ,(cdr place))) '())))]))

  (define (noting runner property value)
    (test-result-set! runner property value)
    value)

  (define-syntax comparing
    (syntax-rules ()
      [(_ same? expected actual)
       (lambda (runner)
         (let* ([wanted (noting runner 'expected-value expected)] [value (noting runner 'actual-value actual)])
           (same? wanted value)))]))

  (define-test-form test-assert
    [(name test) name (lambda (runner) (noting runner 'actual-value test))]
    [(test) #f (lambda (runner) (noting runner 'actual-value test))])

  (define-test-form test-eq
    [(name expected actual) name (comparing eq? expected actual)]
    [(expected actual) #f (comparing eq? expected actual)])

  (define-test-form test-eqv
    [(name expected actual) name (comparing eqv? expected actual)]
    [(expected actual) #f (comparing eqv? expected actual)])

  (define-test-form test-equal
    [(name expected actual) name (comparing equal? expected actual)]
    [(expected actual) #f (comparing equal? expected actual)])

  (define-test-form test-approximate
    [(name expected actual tolerance) name (comparing (within tolerance) expected actual)]
    [(expected actual tolerance) #f (comparing (within tolerance) expected actual)])

  (define (within tolerance)
    (lambda (expected actual) (or (= expected actual) (<= (magnitude (- expected actual)) tolerance))))

  (define-test-form test-error
    [(name type expression) name (lambda (runner) (raises? runner type (lambda () expression)))]
    [(type expression) #f (lambda (runner) (raises? runner type (lambda () expression)))]
    [(expression) #f (lambda (runner) (raises? runner #t (lambda () expression)))])

  ;; TYPE is a predicate or a condition type. Anything else, such as another system's error key, allows any raise.
  (define (raises? runner type thunk)
    (noting runner 'expected-error type)
    (guard (payload [else
                     (noting runner 'actual-error payload)
                     (cond [(procedure? type) (type payload)]
                           [($condition-type? type) ((condition-predicate type) payload)]
                           [else #t])])
      (let-values ([results (thunk)])
        (noting runner 'actual-value (if (= (length results) 1) (car results) results))
        #f)))

  (define-syntax test-group
    (syntax-rules ()
      [(_ name body ...) (run-group name (lambda () body ... (if #f #f)))]))

  (define-syntax test-group-with-cleanup
    (syntax-rules ()
      [(_ name body ... cleanup)
       (test-group name (dynamic-wind values (lambda () body ... (if #f #f)) (lambda () cleanup)))]))

  (define-syntax test-with-runner
    (syntax-rules ()
      [(_ runner body1 body2 ...) (parameterize ([test-runner-current runner]) body1 body2 ...)])))
