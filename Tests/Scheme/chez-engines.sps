#!r6rs
(import (chezscheme) (testing))

(define (fib n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))
(define (spin) (let loop () (loop)))
(define (count-down n) (if (= n 0) 'done (count-down (- n 1))))
(define (depth n) (if (= n 0) 0 (+ 1 (depth (- n 1)))))

;; The result, and the ticks that it took in slices of this size.
(define (run thunk slice)
  (let resume ([engine (make-engine thunk)] [used 0])
    (engine slice
            (lambda (left result) (list result (+ used (- slice left))))
            (lambda (next) (resume next (+ used slice))))))

(let ([whole (run (lambda () (fib 12)) 1000000)])
  (check (car whole) 144)
  (check (begin (depth 20000) (run (lambda () (fib 12)) 1000000)) whole)
  (check (map (lambda (slice) (run (lambda () (fib 12)) slice)) '(1 7 100)) (list whole whole whole)))
(check (- (cadr (run (lambda () (count-down 300)) 50)) (cadr (run (lambda () (count-down 100)) 50))) 200)
(check ((make-engine spin) 10 list (lambda (next) (next 10 list procedure?))) #t)
(check ((make-engine (lambda () (let ([k (call/cc values)]) (k k)))) 50 list procedure?) #t)
(check ((make-engine spin) 0 list procedure?) #t)
(check (cdr ((make-engine (lambda () (values 1 2))) 100 list list)) '(1 2))
(check (cdr ((make-engine (lambda () (engine-return 'a 'b) (spin))) 100 list list)) '(a b))

;; An expired engine can be run any number of times, and its winders see each switch.
(let* ([log '()]
       [note (lambda (what) (lambda () (set! log (cons what log))))]
       [paused ((make-engine (lambda () (dynamic-wind (note 'in) (lambda () (engine-block) 7) (note 'out))))
                100 list values)])
  (check (list (cdr (paused 100 list list)) (cdr (paused 100 list list))) '((7) (7)))
  (check (reverse log) '(in out in out in out)))

(check (guard (c [#t c]) ((make-engine (lambda () (raise 'oops))) 100 list list)) 'oops)
(check (set-timer 0) 0)
(let ([paused ((make-engine (lambda () (engine-block) (+ 1 (raise-continuable 1)))) 100 list values)])
  (check (with-exception-handler (lambda (n) (* n 10)) (lambda () (cdr (paused 100 list list)))) '(11)))
(check-raises ((make-engine (lambda () ((make-engine list) 1 list list))) 100 list list) assertion-violation?)
(check-raises ((make-engine list) -1 list list) assertion-violation?)
(check-raises (make-engine 5) assertion-violation?)
(check-raises (engine-block) assertion-violation?)
(check-raises (engine-return) assertion-violation?)

;; The timer.
(define (count-expiries thunk)
  (let ([count 0])
    (parameterize ([timer-interrupt-handler (lambda () (set! count (+ count 1)))])
      (thunk (lambda () count)))))

(check (count-expiries (lambda (count) (set-timer 20) (count-down 100) (count))) 1)
(check (count-expiries (lambda (count) (set-timer 20) (set-timer 0) (count-down 100) (count))) 0)
(check (begin (set-timer 1000) (count-down 100) (< 800 (set-timer 0) 901)) #t)
(check (count-expiries
         (lambda (count)
           (let ([inside (with-interrupts-disabled (set-timer 5) (count-down 50) (count))])
             (list inside (count)))))
       '(0 1))
(check (count-expiries
         (lambda (count)
           (let ([seen #f])
             (dynamic-wind #t
               (lambda () (set-timer 5) (count-down 50) (set! seen (count)))
               (lambda () (list seen (count)))
               list))))
       '(0 1))
(check (let* ([a (disable-interrupts)] [b (critical-section (disable-interrupts) (enable-interrupts))]
              [c (enable-interrupts)] [d (enable-interrupts)])
         (list a b c d))
       '(1 2 0 0))
(check (begin (call/1cc (lambda (k) (critical-section (k 0)))) (enable-interrupts)) 0)
(check-raises (begin (set-timer 3) (spin)) assertion-violation?)
(check-raises (set-timer -1) assertion-violation?)
(check-raises (timer-interrupt-handler 5) assertion-violation?)
(check (parameterize ([keyboard-interrupt-handler list]) (keyboard-interrupt-handler)) list)
(check-raises (register-signal-handler 0 list) assertion-violation?)

(finish)
