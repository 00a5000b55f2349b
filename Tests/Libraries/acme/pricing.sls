#!r6rs
;;; What things cost.
(library (acme pricing)
  (export total-price free-shipping? tax-rate currency open? discount all seven next-ticket! add-five
          (rename (total-price cost) (car head)) price-of fold-left + twice starts check-stock)
  (import (rnrs))

  (define tax-rate 1/5)
  (define currency 'euro)
  (define open? #t)

  ;;; The price of QUANTITY items,
  ;;; if 0 < QUANTITY & all is well.
  ;;;
  ;;; Tax is included.
  (define (total-price unit-price quantity) (* unit-price quantity (+ 1 tax-rate)))

  ;; A comment that stands apart belongs to nothing.

  (define (free-shipping? total) (>= total 100))

  #| Takes something
     off. |#
  (define discount
    (case-lambda
      [() 0]
      [(price) (discount price 1)]
      [(price amount) (- price amount)]
      [(price . amounts) (apply - price amounts)]))

  (define (all . items) items)
  (define (seven a b c d e f g) (list a b c d e f g))
  (define next-ticket! (let ([last 0]) (lambda () (set! last (+ last 1)) last)))
  (define (adder amount) (lambda (number) (+ number amount)))
  (define add-five (adder 5))
  (define price-of total-price)
  (define-syntax twice (syntax-rules () [(_ e) (* 2 e)]))

  (define starts (vector 0))
  (define started (vector-set! starts 0 (+ (vector-ref starts 0) 1)))

  (define (in-stock count)
    (if (negative? count)
        (error 'check-stock "not enough" count 'left)
        (vector-ref (vector count) count)))
  (define (check-stock count)
    (list (in-stock count))))
