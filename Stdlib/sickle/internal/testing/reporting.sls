#!r6rs
;;; SRFI 64's simple runner, which reports to the current output port and writes no log file.
(library (sickle internal testing reporting)
  (export test-runner-simple test-runner-factory test-runner-create test-on-test-begin-simple test-on-test-end-simple
          test-on-group-begin-simple test-on-group-end-simple test-on-bad-count-simple test-on-bad-end-name-simple
          test-on-final-simple)
  (import (rnrs) (sickle internal arguments) (sickle internal testing runners)
          (only (sickle internal control) make-parameter) (only (sickle internal core) printf)
          (only (sickle internal chez control conditions) display-condition))

  (define (test-runner-simple)
    (let ([runner (test-runner-null)])
      (runner-gates! runner #t)
      (test-runner-on-test-begin! runner test-on-test-begin-simple)
      (test-runner-on-test-end! runner test-on-test-end-simple)
      (test-runner-on-group-begin! runner test-on-group-begin-simple)
      (test-runner-on-group-end! runner test-on-group-end-simple)
      (test-runner-on-bad-count! runner test-on-bad-count-simple)
      (test-runner-on-bad-end-name! runner test-on-bad-end-name-simple)
      (test-runner-on-final! runner test-on-final-simple)
      runner))

  (define test-runner-factory
    (make-parameter test-runner-simple
                    (lambda (factory) (check-argument 'test-runner-factory procedure? factory "a procedure"))))

  (define (test-runner-create)
    (check-runner 'test-runner-create ((test-runner-factory))))

  (define (test-on-test-begin-simple runner) (if #f #f))
  (define (test-on-group-end-simple runner) (if #f #f))

  (define (test-on-group-begin-simple runner name count)
    (when (null? (test-runner-group-stack runner))
      (printf "%%%% Starting test ~a~%" name)))

  (define (test-on-test-end-simple runner)
    (define (property name) (test-result-ref runner name))
    (define (show label name)
      (let ([entry (assq name (test-result-alist runner))])
        (when entry
          (printf "  ~a: " label)
          (if (condition? (cdr entry)) (display-condition (cdr entry)) (write (cdr entry)))
          (newline))))
    (when (memq (test-result-kind runner) '(fail xpass))
      (when (property 'source-file)
        (printf "~a:~a: " (property 'source-file) (property 'source-line)))
      (printf "~:@(~a~)~@[ ~a~]~%" (test-result-kind runner) (property 'test-name))
      (for-each show
                '("test" "expected" "expected to raise" "got" "raised")
                '(source-form expected-value expected-error actual-value actual-error))))

  (define (test-on-bad-count-simple runner actual expected)
    (printf "FAIL ~a: the group has ~a tests, but expected ~a~%"
            (car (test-runner-group-stack runner)) actual expected))

  (define (test-on-bad-end-name-simple runner begin-name end-name)
    (assertion-violation 'test-end "the name is not that of the matching test-begin" end-name begin-name))

  (define (test-on-final-simple runner)
    (for-each (lambda (label count)
                (when (positive? (count runner)) (printf "# of ~26a~a~%" label (count runner))))
              '("expected passes" "expected failures" "unexpected successes" "unexpected failures" "skipped tests")
              (list test-runner-pass-count test-runner-xfail-count test-runner-xpass-count test-runner-fail-count
                    test-runner-skip-count))))
