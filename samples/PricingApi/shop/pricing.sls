#!r6rs
;;; What the shop charges. Amounts are exact, and rounded to the cent only where a customer sees them.
(library (shop pricing)
  (export price-order)
  (import (rnrs) (shop rules))

  (define catalogue '(("mug" . 1250/100) ("kettle" . 3999/100) ("tea" . 475/100)))
  (define tax-rate 20/100)

  (define-rules (best-discount quantity member?)
    ["wholesale" (>= quantity 100) 20/100]
    ["member, bulk" (and member? (>= quantity 10)) 15/100]
    ["bulk" (>= quantity 10) 10/100]
    ["member" member? 5/100]
    ["none" #t 0])

  (define (unit-price product)
    (cond [(assoc product catalogue) => cdr]
          [else (assertion-violation 'price-order "no such product" product)]))

  (define (shipping goods)
    (if (>= goods 50) 0 495/100))

  ;; Halves round to even.
  (define (to-cents amount)
    (/ (round (* amount 100)) 100))

  ;;; The name of the discount, then the cost of the goods, the shipping and the total with tax.
  (define (price-order product quantity member?)
    (unless (<= 1 quantity 10000)
      (assertion-violation 'price-order "the quantity must be from 1 to 10000" quantity))
    (let*-values ([(discount rate) (best-discount quantity member?)]
                  [(goods) (to-cents (* (unit-price product) quantity (- 1 rate)))]
                  [(delivery) (shipping goods)])
      (values discount goods delivery (to-cents (* (+ goods delivery) (+ 1 tax-rate)))))))
