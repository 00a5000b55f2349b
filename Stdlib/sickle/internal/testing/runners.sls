#!r6rs
;;; The test runners of SRFI 64: their state, and the properties of the latest test.
(library (sickle internal testing runners)
  (export test-runner? test-runner-null test-runner-reset test-runner-current test-runner-get
          test-runner-pass-count test-runner-fail-count test-runner-xpass-count test-runner-xfail-count
          test-runner-skip-count test-runner-test-name test-runner-group-path test-runner-group-stack
          test-runner-aux-value test-runner-aux-value! test-runner-on-test-begin test-runner-on-test-begin!
          test-runner-on-test-end test-runner-on-test-end! test-runner-on-group-begin test-runner-on-group-begin!
          test-runner-on-group-end test-runner-on-group-end! test-runner-on-bad-count test-runner-on-bad-count!
          test-runner-on-bad-end-name test-runner-on-bad-end-name! test-runner-on-final test-runner-on-final!
          test-result-alist test-result-ref test-result-set! test-result-remove test-result-clear test-result-kind
          test-passed?
          check-runner count-result! runner-groups runner-groups! runner-skips runner-skips! runner-failures
          runner-failures! runner-selection runner-selection! runner-gates? runner-gates! runner-automatic?
          runner-automatic! make-group group-name group-expected group-count group-count-set! group-skips
          group-failures)
  (import (rnrs) (sickle internal arguments) (only (sickle internal control) make-parameter))

  ;; SKIPS, FAILURES and SELECTION are lists of specifiers. A runner that GATES fails the process when a test fails.
  ;; An AUTOMATIC one was made by test-begin, and is current only until the matching test-end.
  (define-record-type (test-runner new-runner test-runner?)
    (fields (mutable counts runner-counts runner-counts!)
            (mutable properties test-result-alist runner-properties!)
            (mutable groups runner-groups runner-groups!)
            (mutable skips runner-skips runner-skips!)
            (mutable failures runner-failures runner-failures!)
            (mutable selection runner-selection runner-selection!)
            (mutable gates runner-gates? runner-gates!)
            (mutable automatic runner-automatic? runner-automatic!)
            (mutable aux-value test-runner-aux-value test-runner-aux-value!)
            (mutable on-test-begin test-runner-on-test-begin test-runner-on-test-begin!)
            (mutable on-test-end test-runner-on-test-end test-runner-on-test-end!)
            (mutable on-group-begin test-runner-on-group-begin test-runner-on-group-begin!)
            (mutable on-group-end test-runner-on-group-end test-runner-on-group-end!)
            (mutable on-bad-count test-runner-on-bad-count test-runner-on-bad-count!)
            (mutable on-bad-end-name test-runner-on-bad-end-name test-runner-on-bad-end-name!)
            (mutable on-final test-runner-on-final test-runner-on-final!))
    (sealed #t)
    (opaque #t))

  ;; An open group, with the runner's specifiers to put back at its end.
  (define-record-type group
    (fields name expected (mutable count) skips failures))

  (define (check-runner who object)
    (check-argument who test-runner? object "a test runner"))

  (define (test-runner-null)
    (define (ignore . arguments) #f)
    (new-runner '() '() '() '() '() '() #f #f #f ignore ignore ignore ignore ignore ignore ignore))

  (define (test-runner-reset runner)
    (check-runner 'test-runner-reset runner)
    (for-each (lambda (set-field!) (set-field! runner '()))
              (list runner-counts! runner-properties! runner-groups! runner-skips! runner-failures! runner-selection!)))

  (define test-runner-current
    (make-parameter #f (lambda (runner) (and runner (check-runner 'test-runner-current runner)))))

  (define (test-runner-get)
    (or (test-runner-current)
        (assertion-violation 'test-runner-get "there is no test runner; start with test-begin")))

  (define (lookup key entries default)
    (cond [(assq key entries) => cdr] [else default]))

  (define (without key entries)
    (remp (lambda (entry) (eq? (car entry) key)) entries))

  (define (count-of who runner kind)
    (lookup kind (runner-counts (check-runner who runner)) 0))

  (define (count-result! runner kind)
    (runner-counts! runner (cons (cons kind (+ (count-of #f runner kind) 1)) (without kind (runner-counts runner)))))

  (define (test-runner-pass-count runner) (count-of 'test-runner-pass-count runner 'pass))
  (define (test-runner-fail-count runner) (count-of 'test-runner-fail-count runner 'fail))
  (define (test-runner-xpass-count runner) (count-of 'test-runner-xpass-count runner 'xpass))
  (define (test-runner-xfail-count runner) (count-of 'test-runner-xfail-count runner 'xfail))
  (define (test-runner-skip-count runner) (count-of 'test-runner-skip-count runner 'skip))

  (define (test-runner-group-stack runner)
    (map group-name (runner-groups (check-runner 'test-runner-group-stack runner))))

  (define (test-runner-group-path runner)
    (reverse (test-runner-group-stack (check-runner 'test-runner-group-path runner))))

  (define (properties who runner)
    (test-result-alist (check-runner who runner)))

  (define (test-runner-test-name runner)
    (lookup 'test-name (properties 'test-runner-test-name runner) ""))

  (define-with-defaults (test-result-ref runner name) ([default #f])
    (lookup name (properties 'test-result-ref runner) default))

  (define (test-result-set! runner name value)
    (runner-properties! runner (cons (cons name value) (without name (properties 'test-result-set! runner)))))

  (define (test-result-remove runner name)
    (runner-properties! runner (without name (properties 'test-result-remove runner))))

  (define (test-result-clear runner)
    (runner-properties! (check-runner 'test-result-clear runner) '()))

  (define-with-defaults (test-result-kind) ([runner (test-runner-get)])
    (lookup 'result-kind (properties 'test-result-kind runner) #f))

  (define-with-defaults (test-passed?) ([runner (test-runner-get)])
    (and (memq (test-result-kind (check-runner 'test-passed? runner)) '(pass xpass)) #t)))
