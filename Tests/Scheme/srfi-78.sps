#!r6rs
;;; SRFI 78: lightweight checks.
(import (rnrs) (srfi :42) (rename (srfi :78) (check light-check)) (testing) (violations)
        (only (chezscheme) with-output-to-string))

(define-syntax printed
  (syntax-rules ()
    [(_ mode form ...) (with-output-to-string (lambda () (check-reset!) (check-set-mode! 'mode) form ...))]))

(check (printed summary
         (light-check (+ 1 1) => 2)
         (light-check 2.0 (=> =) 2)
         (check-ec (:range i 3) (* i 0) => 0)
         (check-ec (:range i 3) (:range j 3) i (=> <=) (+ i j) (i j)))
       "")
(check (list (check-passed? 4) (check-passed? 3)) '(#t #f))
(check (begin (printed summary (light-check 1 => 1) (check-ec (:integers i) (< i 5) => #t (i))) (check-passed? 1)) #f)
(check (begin (printed off (light-check (raise 'ran) => 1) (check-report)) (check-passed? 0)) #t)

;;; Sickle only
(check (printed report (light-check (+ 1 1) => 2) (check-ec (:range i 3) (* i 0) => 0))
       "(+ 1 1) => 2 ; correct\n(* i 0) => 0 ; correct (3 cases checked)\n")
(check (printed summary (light-check 1 => 2) (check-report)) "; *** checks *** : 0 correct, 1 failed.\n")
(check (printed report-failed (light-check 1 => 1) (check-ec (:range i 5) (* i i) => i (i)) (check-report))
       (let ([failure "(let ((i 2)) (* i i)) => 4 ; *** failed ***\n ; expected result: 2\n"])
         (string-append failure "; *** checks *** : 1 correct, 1 failed.\n; First failed example:\n" failure)))
(check-rejects (check-set-mode! 'loud) 'loud)
(printed report)
(finish)
