#!r6rs
;;; SRFI 78: lightweight checks.
(library (srfi :78)
  (export check check-ec check-report check-set-mode! check-reset! check-passed?)
  (import (rnrs) (only (srfi :42) first-ec :let) (only (sickle internal core) printf))

  ;; Each mode prints all that the one before it does.
  (define modes '(off summary report-failed report))
  (define mode 'report)
  (define correct 0)
  (define failed 0)
  (define first-failure #f)

  (define (reaches? least)
    (memq mode (memq least modes)))

  (define (check-set-mode! new-mode)
    (unless (memq new-mode modes)
      (assertion-violation 'check-set-mode! "not off, summary, report-failed or report" new-mode))
    (set! mode new-mode))

  (define (check-reset!)
    (set! correct 0)
    (set! failed 0)
    (set! first-failure #f))

  (define (check-passed? expected-count)
    (unless (number? expected-count)
      (assertion-violation 'check-passed? "not a number" expected-count))
    (and (zero? failed) (= correct expected-count)))

  (define-record-type failure (fields expression actual expected))

  (define (print-failure failure)
    (printf "~s => ~s ; *** failed ***~% ; expected result: ~s~%"
            (failure-expression failure) (failure-actual failure) (failure-expected failure)))

  (define (fail! failure)
    (set! failed (+ failed 1))
    (set! first-failure (or first-failure failure))
    (when (reaches? 'report-failed) (print-failure failure)))

  (define (pass! expression actual cases)
    (set! correct (+ correct 1))
    (when (reaches? 'report)
      (printf "~s => ~s ; correct~@[ (~a cases checked)~]~%" expression actual cases)))

  (define (check-report)
    (when (reaches? 'summary)
      (printf "; *** checks *** : ~a correct, ~a failed.~%" correct failed)
      (when (and first-failure (reaches? 'report-failed))
        (printf "; First failed example:~%")
        (print-failure first-failure))))

  (define-syntax check
    (syntax-rules (=>)
      [(_ expression => expected) (check expression (=> equal?) expected)]
      [(_ expression (=> same?) expected)
       (when (reaches? 'summary)
         (let* ([actual expression] [wanted expected])
           (if (same? actual wanted)
               (pass! 'expression actual #f)
               (fail! (make-failure 'expression actual wanted)))))]))

  ;; All the cases count as one check, which stops at the first that fails.
  (define-syntax check-ec
    (syntax-rules (=>)
      [(_ qualifier ... expression => expected (argument ...))
       (check-ec qualifier ... expression (=> equal?) expected (argument ...))]
      [(_ qualifier ... expression => expected) (check-ec qualifier ... expression (=> equal?) expected ())]
      [(_ qualifier ... expression (=> same?) expected) (check-ec qualifier ... expression (=> same?) expected ())]
      [(_ qualifier ... expression (=> same?) expected (argument ...))
       (when (reaches? 'summary)
         (let* ([cases 0]
                [latest #f]
                [failure (first-ec #f qualifier ... (:let actual expression) (:let wanted expected)
                                   (begin (set! cases (+ cases 1)) (set! latest actual))
                                   (not (same? actual wanted))
                                   (make-failure (list 'let (list (list 'argument argument) ...) 'expression)
                                                 actual wanted))])
           (if failure (fail! failure) (pass! 'expression latest cases))))])))
