#!r6rs
;;; How SRFI 64 chooses, groups and runs tests.
(library (sickle internal testing running)
  (export test-begin test-end test-apply test-skip test-expect-fail test-match-name test-match-nth test-match-any
          test-match-all run-group run-test)
  (import (rnrs) (sickle internal arguments) (sickle internal testing reporting) (sickle internal testing runners)
          (only (sickle internal control) parameterize) (only (sickle internal core) $fail-process!))

  (define (->specifier who object)
    (cond [(procedure? object) object]
          [(string? object) (test-match-name object)]
          [(index? object) (test-match-nth 1 object)]
          [else (assertion-violation who "not a procedure, a name or a count" object)]))

  (define (->specifiers who objects)
    (map (lambda (object) (->specifier who object)) objects))

  ;; Specifiers may count their calls, so every one is asked.
  (define (answers specifiers runner)
    (fold-left (lambda (answers specifier) (cons (and (specifier runner) #t) answers)) '() specifiers))

  (define (any-matches? specifiers runner)
    (exists values (answers specifiers runner)))

  (define (test-match-name name)
    (check-argument 'test-match-name string? name "a string")
    (lambda (runner) (equal? (test-runner-test-name runner) name)))

  (define-with-defaults (test-match-nth first) ([count 1])
    (define seen 0)
    (for-each (lambda (number) (check-argument 'test-match-nth index? number "a count")) (list first count))
    (lambda (runner)
      (set! seen (+ seen 1))
      (< -1 (- seen first) count)))

  (define (test-match-any . objects)
    (let ([specifiers (->specifiers 'test-match-any objects)])
      (lambda (runner) (any-matches? specifiers runner))))

  (define (test-match-all . objects)
    (let ([specifiers (->specifiers 'test-match-all objects)])
      (lambda (runner) (for-all values (answers specifiers runner)))))

  (define (test-skip . objects)
    (let ([runner (test-runner-get)] [specifiers (->specifiers 'test-skip objects)])
      (runner-skips! runner (cons (apply test-match-all specifiers) (runner-skips runner)))))

  (define (test-expect-fail . objects)
    (let ([runner (test-runner-get)] [specifiers (->specifiers 'test-expect-fail objects)])
      (runner-failures! runner (cons (apply test-match-all specifiers) (runner-failures runner)))))

  (define (create-gating-runner)
    (let ([runner (test-runner-create)])
      (runner-gates! runner #t)
      runner))

  (define (note-failure! runner)
    (when (runner-gates? runner) ($fail-process!)))

  (define (count-in-group! runner)
    (unless (null? (runner-groups runner))
      (let ([group (car (runner-groups runner))])
        (group-count-set! group (+ (group-count group) 1)))))

  (define-with-defaults (test-begin name) ([count #f])
    (when count (check-argument 'test-begin index? count "a count"))
    (unless (test-runner-current)
      (test-runner-current (create-gating-runner))
      (runner-automatic! (test-runner-current) #t))
    (let ([runner (test-runner-current)])
      ((test-runner-on-group-begin runner) runner name count)
      (count-in-group! runner)
      (runner-groups! runner (cons (make-group name count 0 (runner-skips runner) (runner-failures runner))
                                   (runner-groups runner)))))

  (define-with-defaults (test-end) ([name #f])
    (let* ([runner (test-runner-current)] [groups (if runner (runner-groups runner) '())])
      (when (null? groups)
        (assertion-violation 'test-end "there is no matching test-begin" name))
      (check-group runner (car groups) name)
      ((test-runner-on-group-end runner) runner)
      (runner-skips! runner (group-skips (car groups)))
      (runner-failures! runner (group-failures (car groups)))
      (runner-groups! runner (cdr groups))
      (when (null? (cdr groups))
        ((test-runner-on-final runner) runner)
        (when (runner-automatic? runner)
          (runner-automatic! runner #f)
          (test-runner-current #f)))))

  (define (check-group runner group name)
    (when (and name (not (equal? name (group-name group))))
      ((test-runner-on-bad-end-name runner) runner (group-name group) name))
    (when (and (group-expected group) (not (= (group-expected group) (group-count group))))
      (note-failure! runner)
      ((test-runner-on-bad-count runner) runner (group-count group) (group-expected group))))

  (define (run-group name thunk)
    (let ([runner (test-runner-current)])
      (when runner
        (test-result-clear runner)
        (test-result-set! runner 'test-name name))
      (cond [(and runner (any-matches? (runner-skips runner) runner))
             (count-in-group! runner)
             (count-result! runner 'skip)]
            [else (dynamic-wind (lambda () (test-begin name)) thunk (lambda () (test-end name)))])))

  ;; (PASSES? runner) does the test and records its values. If it raises, the test fails.
  (define (run-test properties name passes?)
    (let ([runner (test-runner-get)])
      (define (set-kind! kind) (test-result-set! runner 'result-kind kind))
      (define (passed?)
        (guard (payload [else (test-result-set! runner 'actual-error payload) #f])
          (passes? runner)))
      (test-result-clear runner)
      (for-each (lambda (property) (test-result-set! runner (car property) (cdr property))) properties)
      (when name (test-result-set! runner 'test-name name))
      (let* ([selected? (for-all values (answers (runner-selection runner) runner))]
             [skip? (or (any-matches? (runner-skips runner) runner) (not selected?))]
             [should-fail? (any-matches? (runner-failures runner) runner)])
        (cond [skip? (set-kind! 'skip)] [should-fail? (set-kind! 'xfail)])
        ((test-runner-on-test-begin runner) runner)
        (let ([kind (cond [skip? 'skip] [(passed?) (if should-fail? 'xpass 'pass)] [should-fail? 'xfail] [else 'fail])])
          (set-kind! kind)
          (count-in-group! runner)
          (count-result! runner kind)
          (when (memq kind '(fail xpass)) (note-failure! runner))
          ((test-runner-on-test-end runner) runner)))))

  (define (test-apply first . rest)
    (cond [(and (test-runner? first) (pair? rest))
           (parameterize ([test-runner-current first]) (apply test-apply rest))]
          [(test-runner-current) => (lambda (runner) (run-selected runner (reverse (cons first rest))))]
          [else
           (let ([runner (create-gating-runner)])
             (apply test-apply runner first rest)
             (when (null? (runner-groups runner)) ((test-runner-on-final runner) runner)))]))

  (define (run-selected runner reversed-arguments)
    (let* ([thunk (check-argument 'test-apply procedure? (car reversed-arguments) "a procedure")]
           [specifiers (->specifiers 'test-apply (reverse (cdr reversed-arguments)))]
           [outer (runner-selection runner)]
           [inner (if (null? specifiers) outer (cons (apply test-match-any specifiers) outer))])
      (dynamic-wind (lambda () (runner-selection! runner inner)) thunk (lambda () (runner-selection! runner outer))))))
