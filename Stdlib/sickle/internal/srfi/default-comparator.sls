#!r6rs
;;; One order and one hash over all Scheme values. SRFI 128.
(library (sickle internal srfi default-comparator)
  (export make-default-comparator make-eq-comparator make-eqv-comparator make-equal-comparator default-hash
          comparator-register-default! boolean-hash char-hash char-ci-hash number-hash)
  (import (rnrs) (sickle internal arguments) (sickle internal srfi comparators)
          (only (sickle internal core) $identity-rank))

  (define (boolean-hash flag) (if (check-argument 'boolean-hash boolean? flag "a boolean") 1 0))
  (define (char-hash char) (char->integer (check-argument 'char-hash char? char "a character")))
  (define (char-ci-hash char) (char->integer (char-foldcase (check-argument 'char-ci-hash char? char "a character"))))

  ;; Numbers that are = hash alike, whatever their exactness.
  (define (number-hash number)
    (define (real-hash x) (cond [(finite? x) (equal-hash (exact x))] [(nan? x) 1] [else 2]))
    (check-argument 'number-hash number? number "a number")
    (if (zero? (imag-part number))
        (real-hash (real-part number))
        (mix-hashes (real-hash (real-part number)) (real-hash (imag-part number)))))

  ;; In the order of registration.
  (define registered '())

  (define (comparator-register-default! comparator)
    (check-argument 'comparator-register-default! comparator? comparator "a comparator")
    (set! registered (append registered (list comparator))))

  ;; Values of different kinds are ordered by kind. Each registered comparator is a kind, and the rest come last.
  (define first-registered-kind 9)

  (define (kind-of object)
    (cond [(number? object) 6] [(string? object) 4] [(symbol? object) 5] [(null? object) 0] [(pair? object) 1]
          [(boolean? object) 2] [(char? object) 3] [(vector? object) 7] [(bytevector? object) 8]
          [else (let search ([rest registered] [kind first-registered-kind])
                  (if (or (null? rest) (comparator-test-type (car rest) object))
                      kind
                      (search (cdr rest) (fx+ kind 1))))]))

  (define (registered-for kind)
    (let ([rest (list-tail registered (fx- kind first-registered-kind))])
      (and (pair? rest) (car rest))))

  ;;; An order is -1, 0 or 1.

  (define (order-by less? a b) (cond [(less? a b) -1] [(less? b a) 1] [else 0]))

  (define-syntax first-unequal
    (syntax-rules ()
      [(_ first second) (let ([order first]) (if (fx=? order 0) second order))]))

  (define (real-before? a b) (if (nan? b) (not (nan? a)) (< a b)))

  (define (order-sequences tie? size ref a b)
    (first-unequal (order-by fx<? (size a) (size b))
                   (let scan ([index 0])
                     (if (fx=? index (size a))
                         0
                         (first-unequal (compare tie? (ref a index) (ref b index)) (scan (fx+ index 1)))))))

  ;; With TIE?, only whether the result is zero matters, so a registered comparator needs no ordering.
  (define (compare tie? a b)
    (let ([kind (kind-of a)])
      (first-unequal (order-by fx<? kind (kind-of b))
        (cond [(eq? a b) 0]
              [(number? a) (first-unequal (order-by real-before? (real-part a) (real-part b))
                                          (order-by real-before? (imag-part a) (imag-part b)))]
              [(string? a) (order-by string<? a b)]
              [(symbol? a) (first-unequal (order-by string<? (symbol->string a) (symbol->string b))
                                          (order-by fx<? ($identity-rank a) ($identity-rank b)))]
              [(pair? a) (first-unequal (compare tie? (car a) (car b)) (compare tie? (cdr a) (cdr b)))]
              [(boolean? a) (if a 1 -1)]
              [(char? a) (order-by char<? a b)]
              [(vector? a) (order-sequences tie? vector-length vector-ref a b)]
              [(bytevector? a) (order-sequences tie? bytevector-length bytevector-u8-ref a b)]
              [(registered-for kind)
               => (lambda (comparator) (cond [(=? comparator a b) 0] [(or tie? (<? comparator a b)) -1] [else 1]))]
              [else (order-by fx<? ($identity-rank a) ($identity-rank b))]))))

  (define (default=? a b) (fx=? (compare #t a b) 0))
  (define (default<? a b) (fx<? (compare #f a b) 0))

  (define (default-hash object)
    (cond [(number? object) (number-hash object)]
          [(string? object) (string-hash object)]
          [(symbol? object) (symbol-hash object)]
          [(char? object) (char-hash object)]
          [(boolean? object) (boolean-hash object)]
          [(pair? object)
           (do ([rest object (cdr rest)] [hash 0 (mix-hashes hash (default-hash (car rest)))])
               ((not (pair? rest)) (mix-hashes hash (default-hash rest))))]
          [(vector? object) (default-hash (vector->list object))]
          [(or (null? object) (bytevector? object)) (equal-hash object)]
          [(registered-for (kind-of object)) => (lambda (comparator) (comparator-hash comparator object))]
          [else (equal-hash object)]))

  (define (make-default-comparator) (make-comparator #t default=? default<? default-hash))
  (define (make-eq-comparator) (make-comparator #t eq? default<? default-hash))
  (define (make-eqv-comparator) (make-comparator #t eqv? default<? default-hash))
  (define (make-equal-comparator) (make-comparator #t equal? default<? default-hash)))
