#!r6rs
;;; The generators of SRFI 42 that choose what to do from their arguments, at run time. A dispatcher takes the list of
;;; arguments, and returns a generator procedure or #f. Given the empty list it describes itself.
(library (sickle internal comprehensions dispatch)
  (export : :dispatched :-dispatch-ref :-dispatch-set! make-initial-:-dispatch dispatch-union)
  (import (rnrs) (sickle internal arguments) (sickle internal comprehensions generators)
          (sickle internal comprehensions loops) (only (sickle internal core) vector-append))

  (define-generator :dispatched
    [(_ k variable dispatcher first rest ...)
     (:do k (let ([next (dispatch ':dispatched dispatcher (list first rest ...))] [end (list 'end)]))
          ([variable (next end)]) (not (eq? variable end)) (let ()) #t ((next end)))])

  (define-generator :
    [(_ k variable first rest ...)
     (:do k (let ([next (dispatch ': (:-dispatch-ref) (list first rest ...))] [end (list 'end)]))
          ([variable (next end)]) (not (eq? variable end)) (let ()) #t ((next end)))])

  (define (check-dispatcher who object)
    (check-argument who procedure? object "a procedure"))

  (define (dispatch who dispatcher arguments)
    (let ([generator ((check-dispatcher who dispatcher) arguments)])
      (if (procedure? generator)
          generator
          (apply assertion-violation who "no generator takes these arguments" arguments))))

  (define (initial-dispatcher arguments)
    (define (all? type?) (for-all type? arguments))
    (define-syntax range-of
      (syntax-rules ()
        [(_ generator)
         (apply (case-lambda
                  [(stop) (:generator-proc (generator stop))]
                  [(start stop) (:generator-proc (generator start stop))]
                  [(start stop step) (:generator-proc (generator start stop step))]
                  [too-many #f])
                arguments)]))
    (cond [(null? arguments) 'SRFI42]
          [(all? list?) (:generator-proc (:list (apply append arguments)))]
          [(all? string?) (:generator-proc (:string (apply string-append arguments)))]
          [(all? vector?) (:generator-proc (:vector (apply vector-append arguments)))]
          [(all? exact-integer?) (range-of :range)]
          [(all? real?) (range-of :real-range)]
          [else
           (let ([first (car arguments)] [second (and (= (length arguments) 2) (cadr arguments))])
             (cond [(and (char? first) (char? second)) (:generator-proc (:char-range first second))]
                   [(not (input-port? first)) #f]
                   [(null? (cdr arguments)) (:generator-proc (:port first))]
                   [else (and (procedure? second) (:generator-proc (:port first second)))]))]))

  (define (make-initial-:-dispatch) initial-dispatcher)

  (define current-dispatcher initial-dispatcher)

  (define (:-dispatch-ref) current-dispatcher)

  (define (:-dispatch-set! dispatcher)
    (set! current-dispatcher (check-dispatcher ':-dispatch-set! dispatcher)))

  (define (dispatch-union left right)
    (define (as-list description) (if (list? description) description (list description)))
    (check-dispatcher 'dispatch-union left)
    (check-dispatcher 'dispatch-union right)
    (lambda (arguments)
      (let ([from-left (left arguments)] [from-right (right arguments)])
        (cond [(null? arguments) (append (as-list from-left) (as-list from-right))]
              [(and from-left from-right)
               (assertion-violation 'dispatch-union "both dispatchers take these arguments" arguments)]
              [else (or from-left from-right)])))))
