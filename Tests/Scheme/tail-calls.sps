#!r6rs
;;; Calls in tail position, repeated far more often than a native stack could hold.
(import (rnrs) (testing))

(define rounds 300000)

;; Hides a procedure from the optimiser, so that a call to it is an unknown one.
(define (hidden procedure) (vector-ref (vector-map values (vector procedure)) 0))

;; Each CONTEXT has (AGAIN) in tail position. It runs once as a known loop and once through an unknown call.
(define-syntax check-tail
  (syntax-rules ()
    [(_ again context ...)
     (begin
       (begin
         (check (let loop ([n rounds])
                  (let-syntax ([again (syntax-rules () [(_) (loop (- n 1))])])
                    (if (= n 0) 'done context)))
                'done)
         (check (let ([step (hidden (lambda (self n)
                                      (let-syntax ([again (syntax-rules () [(_) (self self (- n 1))])])
                                        (if (= n 0) 'done context))))])
                  (step step rounds))
                'done))
       ...)]))

(check-tail again
  (again) (begin 1 (again)) (if #f 0 (again)) (and 1 (again)) (or #f (again)) (when 1 (again)) (unless #f (again))
  (cond [#f 0] [else (again)]) (cond [1 => (lambda (x) (again))]) (case 1 [(0) 0] [(1) (again)])
  (let ([x 1]) (again)) (let* ([x 1] [y x]) (again)) (letrec ([f (lambda () (again))]) (f))
  (letrec* ([x 1]) (define y x) (again)) (let-values ([(a b) (values 1 2)] [c 3]) (again))
  (let*-values ([(a) 1]) (again)) (do ([i 0 (+ i 1)]) [(= i 1) (again)])
  ((case-lambda [() 0] [(x) (again)]) 1) (apply (lambda (x y) (again)) 1 '(2))
  (call/cc (lambda (k) (again))) (call-with-values (lambda () (values 1 2)) (lambda (a b) (again))))
(check (let loop ([n 20000]) (if (= n 0) 'done (guard (c [else (loop (- n 1))]) (raise n)))) 'done)

(define (ping n) (if (= n 0) 'ping (pong (- n 1) 1 2 3 4 5 6 7 8 9)))
(define (pong n a b c d e f g h i) (if (= n 0) (list a i) (pang (- n 1) a b)))
(define (pang n . rest) (if (= n 0) rest (ping (- n 1))))
(check (map ping (list rounds (+ rounds 1) (+ rounds 2))) '(ping (1 9) (1 2)))

;; The arguments of a jump are all evaluated before any parameter changes.
(check (let rotate ([n (+ rounds 1)] [a 1] [b 2.0] [c 'c]) (if (= n 0) (list a b c) (rotate (- n 1) b c a)))
       '(2.0 c 1))

;; A loop variable may change its representation on the way.
(check (let grow ([n 70] [x 1]) (if (= n 0) x (grow (- n 1) (* x 2)))) (expt 2 70))
(check (let mix ([n 4] [x 1]) (if (= n 0) x (mix (- n 1) (if (= n 2) (* x 0.5) (+ x 1))))) 2.5)

(define (sum-cps n k) (if (= n 0) (k 0) (sum-cps (- n 1) (lambda (sum) (k (+ sum n))))))
(check (sum-cps rounds values) (/ (* rounds (+ rounds 1)) 2))

(define states
  (vector (lambda (n odd) (if (= n 0) (values 'even odd) ((vector-ref states 1) (- n 1) odd)))
          (lambda (n odd) (if (= n 0) (values 'odd odd) ((vector-ref states 0) (- n 1) (+ odd 1))))))
(check-values ((vector-ref states 0) rounds 0) 'even (/ rounds 2))

;; Long chains of tail calls between pending frames.
(check (let nest ([depth 50]) (if (= depth 0) 0 (+ (length ((hidden ping) 10001)) (nest (- depth 1))))) 100)
(check (let outer ([i 0] [total 0])
         (if (= i 500)
             total
             (let inner ([j 0] [total total])
               (if (= j i) (outer (+ i 1) total) (inner (+ j 1) (+ total 1))))))
       124750)
(check (let ([n 0]) (let ([k (call/cc values)]) (set! n (+ n 1)) (if (< n rounds) (k k) n))) rounds)

(finish)
