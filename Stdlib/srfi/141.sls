#!r6rs
;;; SRFI 141: integer division, with six ways to round the quotient.
(library (srfi :141)
  (export floor/ floor-quotient floor-remainder truncate/ truncate-quotient truncate-remainder
          ceiling/ ceiling-quotient ceiling-remainder round/ round-quotient round-remainder
          euclidean/ euclidean-quotient euclidean-remainder balanced/ balanced-quotient balanced-remainder)
  (import (rnrs) (sickle internal arguments)
          (only (sickle internal core)
            floor/ floor-quotient floor-remainder truncate/ truncate-quotient truncate-remainder))

  ;; Each division starts from the floor's QUOTIENT and REMAINDER, and takes the next quotient up if ROUND-UP?.
  (define-syntax define-division
    (syntax-rules ()
      [(_ (both quotient-only remainder-only) (quotient remainder divisor) round-up?)
       (begin
         (define (divide who dividend divisor)
           (check-argument who integer? dividend "an integer")
           (check-argument who integer? divisor "an integer")
           (when (zero? divisor) (assertion-violation who "division by zero" dividend divisor))
           (let-values ([(quotient remainder) (floor/ dividend divisor)])
             (if round-up? (values (+ quotient 1) (- remainder divisor)) (values quotient remainder))))
         (define (both n d) (divide 'both n d))
         (define (quotient-only n d) (let-values ([(q r) (divide 'quotient-only n d)]) q))
         (define (remainder-only n d) (let-values ([(q r) (divide 'remainder-only n d)]) r)))]))

  (define-division (ceiling/ ceiling-quotient ceiling-remainder) (quotient remainder divisor)
    (not (zero? remainder)))

  (define-division (euclidean/ euclidean-quotient euclidean-remainder) (quotient remainder divisor)
    (negative? remainder))

  (define (past-half? remainder divisor up-at-half?)
    (let ([twice (abs (* 2 remainder))])
      (if (= twice (abs divisor)) up-at-half? (> twice (abs divisor)))))

  (define-division (round/ round-quotient round-remainder) (quotient remainder divisor)
    (past-half? remainder divisor (odd? quotient)))

  (define-division (balanced/ balanced-quotient balanced-remainder) (quotient remainder divisor)
    (past-half? remainder divisor (positive? divisor))))
