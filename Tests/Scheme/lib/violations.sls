#!r6rs
;;; Checks that a wrong argument is reported by the procedure that was given it.
(library (violations)
  (export check-rejects)
  (import (rnrs) (testing))

  (define (blames who culprit)
    (lambda (payload)
      (and (assertion-violation? payload)
           (eq? (condition-who payload) who)
           (member culprit (condition-irritants payload)))))

  ;; The call raises &assertion, with the operator as its who and CULPRIT among its irritants.
  (define-syntax check-rejects
    (syntax-rules ()
      [(_ (operator operand ...) culprit) (check-raises (operator operand ...) (blames 'operator culprit))])))
