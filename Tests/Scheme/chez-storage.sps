#!chezscheme
;;; Weak pairs, guardians, collections and sizes.
(import (chezscheme) (testing))

(define (fresh . items) (list-copy items))
(define (drain guardian) (let ([item (guardian)]) (if item (cons item (drain guardian)) '())))
(define kept (fresh 'kept))

;;; Weak pairs

(let ([pairs (weak-cons kept (weak-cons (fresh 1) (weak-cons 2.5 '())))])
  (collect)
  (check (map bwp-object? pairs) '(#f #t #f))
  (check (list (pair? pairs) (weak-pair? pairs) (ephemeron-pair? pairs) (weak-pair? kept)) '(#t #t #f #f))
  (check (eq? (memq kept pairs) pairs) #t)
  (set-car! pairs (fresh 2))
  (collect 0 1)
  (check (format "~s" pairs) "(#!bwp #!bwp 2.5)"))

(check (map bwp-object? (cons #!bwp '(#!bwp bwp))) '(#t #t #f))

(define (self-referring make) (let ([key (fresh 1)]) (make key (list key))))
(let ([weak (self-referring weak-cons)] [ephemeron (self-referring ephemeron-cons)])
  (collect)
  (check weak '((1) (1)))
  (check (list (ephemeron-pair? ephemeron) (bwp-object? (car ephemeron)) (bwp-object? (cdr ephemeron))) '(#t #t #t)))

;; One ephemeron's value keeps the key of the next.
(let ([chain (let ([middle (fresh 1)]) (list (ephemeron-cons middle (fresh 2)) (ephemeron-cons kept middle)))])
  (collect)
  (check chain '(((1) 2) ((kept) 1))))

;; The frame of a tail call does not keep its arguments.
(define (drop object pair) (if (null? object) (begin (collect) (car pair)) (drop '() pair)))
(check (bwp-object? (let ([object (fresh 1)]) (drop object (weak-cons object '())))) #t)

;;; Guardians

(let ([g (make-guardian)] [pair (weak-cons #f '())])
  (check (list (guardian? g) (guardian? car) (eq? (g kept) kept)) '(#t #f #t))
  (let ([object (fresh 'a "b")]) (set-car! pair object) (g object) (g object))
  (collect)
  (check (list (car pair) (drain g)) '((a "b") ((a "b") (a "b"))))
  (collect)
  (check (bwp-object? (car pair)) #t)
  (let ([object (fresh 'c)]) (set-car! pair object) (g object 'stand-in))
  (collect)
  (check (list (bwp-object? (car pair)) (drain g)) '(#t (stand-in)))
  (check (unregister-guardian g) (list kept))
  (check (unregister-guardian g) '()))

(check (let ([pair (let ([object (fresh 1)]) ((make-guardian) object) (weak-cons object '()))])
         (collect)
         (bwp-object? (car pair)))
       #t)

;; A weak table comes back intact.
(let ([g (make-guardian)])
  (let ([table (make-ephemeron-eq-hashtable)]) (hashtable-set! table kept (fresh 1)) (g table))
  (collect)
  (collect)
  (check (hashtable-ref (g) kept #f) '(1)))

(let ([g (make-guardian #t)])
  (let ([inner (fresh 'inner)]) (g inner) (g (fresh 'outer inner)))
  (collect)
  (check (map car (drain g)) '(outer))
  (collect)
  (check (map car (drain g)) '(inner)))

;; A file port comes back open.
(let ([g (make-guardian)] [path "chez-storage.tmp"])
  (put-string (g (open-output-file path 'replace)) "before ")
  (collect)
  (let ([port (g)]) (put-string port "after") (close-port port))
  (g (open-input-file path))
  (collect)
  (check (call-with-port (g) get-line) "before after")
  (delete-file path))

;;; Collections

(define (allocate-until done?)
  (let loop ([rounds 0])
    (keep-live (make-vector 1000))
    (or (done?) (and (< rounds 1000000) (loop (+ rounds 1))))))

(let ([calls 0])
  (define (count!) (set! calls (+ calls 1)))
  (collect (collect-maximum-generation) 'static)
  (parameterize ([collect-request-handler count!])
    (collect-rendezvous)
    (check calls 1)
    (check (allocate-until (lambda () (> calls 1))) #t)))
(check (with-output-to-string (lambda () (parameterize ([collect-notify #t]) (collect))))
       "\n[collecting every generation...done]\n")
(check (collect 0 0 1 (list 1 2)) '(0 0))
(check-raises (collect 1 3) assertion-violation?)
(check-raises (collect 9) assertion-violation?)
(check-raises (collect-request-handler 1) assertion-violation?)

(for-each (lambda (setting value)
            (check (parameterize ([setting value]) (setting)) value)
            (check-raises (setting -1) assertion-violation?))
          (list collect-trip-bytes collect-generation-radix collect-maximum-generation heap-reserve-ratio
                collect-maximum-generation-threshold-factor in-place-minimum-generation release-minimum-generation)
          '(4096 2 3 0.5 3 1 1))
(check (parameterize ([collect-maximum-generation 2]) (release-minimum-generation)) 2)

;;; Objects that stay

(let ([pair (weak-cons (make-bytevector 1 7) '())])
  (lock-object (car pair))
  (lock-object (car pair))
  (unlock-object (car pair))
  (collect)
  (check (list (car pair) (locked-object? (car pair)) (locked-object? 1) (locked-object? pair)) '(#vu8(7) #t #t #f))
  (unlock-object (car pair))
  (collect)
  (check (bwp-object? (car pair)) #t))
(check (list (unbox (box-immobile 1)) (make-immobile-vector 2 'a) (make-immobile-bytevector 2 -1))
       '(1 #(a a) #vu8(255 255)))
(let ([phantom (make-phantom-bytevector 4096)])
  (set-phantom-bytevector-length! phantom 16)
  (check (list (phantom-bytevector? phantom) (phantom-bytevector? "") (phantom-bytevector-length phantom)) '(#t #f 16))
  (check-raises (make-phantom-bytevector -1) assertion-violation?))

;;; Sizes

(define pair-size (compute-size (cons 1 2)))
(define-record-type cage (fields bird))
(check (list (compute-size 1.5) (> pair-size 0) (compute-size (iota 100000))) (list 0 #t (* 100000 pair-size)))
(check (let ([ring (fresh 1 2)]) (set-cdr! (cdr ring) ring) (compute-size ring 'static)) (* 2 pair-size))
(check (> (compute-size (let ([big (make-string 1000)]) (lambda () big))) 1000) #t)
(check (map (lambda (entry) (list (car entry) (cadr entry))) (compute-composition (fresh (make-cage "x") 1)))
       `((pair 2) (,(record-type-descriptor cage) 1) (string 1)))
(check (let* ([tail (iota 2)] [whole (cons 0 tail)])
         (compute-size-increments (list (weak-cons (iota 9) '()) whole tail tail)))
       (list pair-size pair-size (* 2 pair-size) 0))
(let* ([inner (make-cage "x")] [outer (vector 1 inner)] [next (make-object-finder string? outer 'static)])
  (check (next) (list "x" inner outer))
  (check (next) #f))

(finish)
