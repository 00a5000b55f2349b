#!r6rs
;;; What the random programs share. Each prints one line: the values that it noted, then its results.
(library (observe)
  (export run note! veil few deep code-of whole small?
          make-point point? point-x point-y point-y-set! make-spot spot? spot-z)
  (import (rnrs))

  (define-record-type point (fields x (mutable y)))
  (define-record-type spot (parent point) (fields z) (sealed #t))

  ;; The standard does not fix how a flonum is written, so this gives its exact value.
  (define (portable x)
    (cond [(flonum? x) (cond [(nan? x) 'nan] [(or (infinite? x) (zero? x)) x] [else (list 'flonum (exact x))])]
          [(pair? x) (cons (portable (car x)) (portable (cdr x)))]
          [(vector? x) (vector-map portable x)]
          [(point? x) (list (if (spot? x) 'spot 'point) (point-x x) (point-y x))]
          [(procedure? x) 'procedure]
          [else x]))

  (define (note! x)
    (write (portable x))
    (display " ")
    x)

  ;; The identity, through a call that no compiler can see into.
  (define hidden (vector #f))
  (define (veil x) ((vector-ref hidden 0) x))

  ;; Bounds the turns of a loop over a list.
  (define (few items)
    (if (> (length items) 3) (list (car items) (cadr items) (caddr items)) items))

  ;; Calls THUNK under pending frames.
  (define (deep frames thunk)
    (if (= frames 0) (thunk) (car (list (deep (- frames 1) thunk)))))

  (define (code-of payload)
    (cond [(integer? payload) payload]
          [(non-continuable-violation? payload) -101]
          [(assertion-violation? payload) -102]
          [(error? payload) (car (condition-irritants payload))]
          [else -103]))

  ;; The fixnums that every implementation has.
  (define (small? x) (and (fixnum? x) (fx<? -8388608 x 8388608)))

  (define (whole x)
    (if (< -1e25 x 1e25) (exact (floor x)) 0))

  (define (run thunk)
    (note! (guard (payload [#t (list 'raised (code-of payload))])
             (call-with-values thunk list)))
    (newline))

  (vector-set! hidden 0 (lambda (x) x)))
