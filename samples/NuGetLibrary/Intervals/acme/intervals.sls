#!r6rs
;;; Arithmetic on quantities that are known only to lie between two bounds.
(library (acme intervals)
  (export within lower-bound upper-bound add multiply with-intervals)
  (import (rnrs))

  (define-record-type interval
    (fields (immutable low lower-bound) (immutable high upper-bound)))

  ;;; The numbers no further than TOLERANCE from CENTRE.
  (define (within centre tolerance)
    (make-interval (- centre tolerance) (+ centre tolerance)))

  ;;; Every sum of a number in A and a number in B.
  (define (add a b)
    (make-interval (+ (lower-bound a) (lower-bound b)) (+ (upper-bound a) (upper-bound b))))

  ;;; Every product of a number in A and a number in B.
  (define (multiply a b)
    (let ([corners (list (* (lower-bound a) (lower-bound b)) (* (lower-bound a) (upper-bound b))
                         (* (upper-bound a) (lower-bound b)) (* (upper-bound a) (upper-bound b)))])
      (make-interval (apply min corners) (apply max corners))))

  (define (as-interval x)
    (if (interval? x) x (within x 0)))

  ;; Evaluates a formula of + and * over intervals and plain numbers.
  (define-syntax with-intervals
    (syntax-rules (+ *)
      [(_ (+ a b)) (add (with-intervals a) (with-intervals b))]
      [(_ (* a b)) (multiply (with-intervals a) (with-intervals b))]
      [(_ operand) (as-interval operand)])))
