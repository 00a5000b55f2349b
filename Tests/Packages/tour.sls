#!r6rs
;;; Touches what trimming could break: attributes, resources, records, and frames that move to the heap.
(library (trimmed tour)
  (export collections features fail twice)
  (import (rnrs))

  (define-record-type point (fields x y))

  (define (depth n)
    (if (zero? n) 0 (+ 1 (depth (- n 1)))))

  (define (count-by-reentry)
    (let* ([count 0]
           [again (call/cc values)])
      (set! count (+ count 1))
      (if (< count 3) (again again) count)))

  (define (collections)
    (values '(1 2) '(("pi" . 3))))

  (define (twice f)
    (lambda (x) (f (f x))))

  (define (fail x)
    (+ 1 (car x)))

  (define (features)
    (list fail
          (depth 1000000)
          (count-by-reentry)
          (string-upcase "stra\xDF;e")
          (let ([p (make-point 1 2)]) (list (point-x p) (point-y p)))
          (read (open-string-input-port "2/6"))
          (guard (c [#t (assertion-violation? c)]) (fail 1)))))
