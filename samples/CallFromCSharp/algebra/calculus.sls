#!r6rs
;;; Symbolic differentiation, and what it is good for.
(library (algebra calculus)
  (export derivative formula->procedure taylor-coefficients find-root root root-x root-steps)
  (import (rnrs))

  (define functions
    `((+ . ,+) (- . ,-) (* . ,*) (/ . ,/) (expt . ,expt) (sin . ,sin) (cos . ,cos) (exp . ,exp) (log . ,log)))
  (define (function name) (cdr (assq name functions)))

  ;; (build '* a b) is the formula a*b, simplified.
  (define (build operator a b)
    (cond [(and (number? a) (number? b)) ((function operator) a b)]
          [(and (memq operator '(+ -)) (eqv? b 0)) a]
          [(and (memq operator '(* / expt)) (eqv? b 1)) a]
          [(and (memq operator '(* /)) (eqv? a 0)) 0]
          [(and (eq? operator '+) (eqv? a 0)) b]
          [(not (eq? operator '*)) (list operator a b)]
          [(number? b) (build '* b a)]
          [(eqv? a 1) b]
          [(and (number? a) (pair? b) (eq? (car b) '*) (number? (cadr b))) (build '* (* a (cadr b)) (caddr b))]
          [else (list '* a b)]))

  (define (differentiate formula)
    (cond [(number? formula) 0]
          [(symbol? formula) 1]
          [(null? (cddr formula))
           (let ([u (cadr formula)])
             (build '* (differentiate u)
                    (case (car formula)
                      [(sin) `(cos ,u)]
                      [(cos) `(* -1 (sin ,u))]
                      [(exp) formula]
                      [(log) (build '/ 1 u)])))]
          [else
           (let* ([u (cadr formula)] [v (caddr formula)] [du (differentiate u)] [dv (differentiate v)])
             (case (car formula)
               [(+ -) (build (car formula) du dv)]
               [(*) (build '+ (build '* du v) (build '* u dv))]
               [(/) (build '/ (build '- (build '* du v) (build '* u dv)) (build 'expt v 2))]
               [(expt) (if (number? v)
                           (build '* du (build '* v (build 'expt u (- v 1))))
                           (build '* formula (differentiate `(* ,v (log ,u)))))]))]))

  ;;; The derivative of FORMULA with respect to x, taken ORDER times or else once.
  (define derivative
    (case-lambda
      [(formula) (differentiate formula)]
      [(formula order) (if (zero? order) formula (derivative (differentiate formula) (- order 1)))]))

  ;;; A procedure that computes FORMULA for a value of x.
  (define (formula->procedure formula)
    (cond [(number? formula) (lambda (x) formula)]
          [(symbol? formula) (lambda (x) x)]
          [else (let ([operate (function (car formula))] [operands (map formula->procedure (cdr formula))])
                  (lambda (x) (apply operate (map (lambda (operand) (operand x)) operands))))]))

  ;;; The first COUNT coefficients of the Taylor series of FORMULA at 0, as exact fractions where that is possible.
  (define (taylor-coefficients formula count)
    (let next ([formula formula] [order 0] [factorial 1])
      (if (= order count)
          '()
          (cons (/ ((formula->procedure formula) 0) factorial)
                (next (differentiate formula) (+ order 1) (* factorial (+ order 1)))))))

  ;;; Where a formula is zero, and how many steps it took to get there.
  (define-record-type root (fields x steps))

  ;;; Finds a root of FORMULA near GUESS by Newton's method. Calls ON-STEP with each estimate.
  (define (find-root formula guess on-step)
    (let ([value (formula->procedure formula)] [slope (formula->procedure (differentiate formula))])
      (let improve ([x (inexact guess)] [steps 0])
        (cond [(< (magnitude (value x)) 1e-12) (make-root x steps)]
              [(= steps 50) (error 'find-root "found no root" formula)]
              [else (on-step x)
                    (improve (- x (/ (value x) (slope x))) (+ steps 1))])))))
