#!r6rs
(import (chezscheme) (testing))

(define-syntax caught (syntax-rules () [(_ expression) (guard (c [#t c]) expression)]))
(define (text payload) (with-output-to-string (lambda () (display-condition payload))))
(define (kinds c) (map (lambda (is?) (is? c)) (list error? assertion-violation? warning? format-condition?)))

(check (kinds (caught (errorf 'a "~a" 1))) '(#t #f #f #t))
(check (kinds (caught (assertion-violationf #f "~a" 1))) '(#f #t #f #t))
(check (kinds (caught (warningf "a" "~a" 1))) '(#f #f #t #t))
(check (kinds (caught (warning 'a "b"))) '(#f #f #t #f))
(check (with-exception-handler (lambda (c) (condition-irritants c)) (lambda () (warning 'a "b" 1 2))) '(1 2))
(check-raises (with-exception-handler list (lambda () (errorf 'a "b"))) non-continuable-violation?)
(check-raises (errorf 5 "b") assertion-violation?)
(check-raises (assert-unreachable) assertion-violation?)

(define-condition-type &spill &source make-spill spill? (litres spill-litres))

(check (source-condition-form (make-spill '(pour) 3)) '(pour))
(check (map source-condition? (list (make-spill 'p 3) (make-error))) '(#t #f))
(check (map record-type-name (list (record-type-descriptor &format) (record-type-descriptor &continuation)))
       '(&format &continuation))
(check (condition-continuation (make-continuation-condition list)) list)
(check (map continuation-condition? (list (caught (error 'a "b")) (make-error))) '(#t #f))
(check (length (simple-conditions (caught (error 'a "b")))) 4)
(let ([c (caught (with-continuation-mark 'step 'parse (errorf 'a "b")))])
  (check (continuation-marks->list (continuation-next-marks (condition-continuation c)) 'step) '(parse)))

(check (text "x") "Exception occurred with non-condition value \"x\"")
(check (text (caught (error 'open "no door"))) "Exception in open: no door")
(check (text (caught (error #f "no door" "red"))) "Exception: no door with irritant \"red\"")
(check (text (caught (warning 'open "ajar" 1 '(1 2 3 4 5 6 7))))
       "Warning in open: ajar with irritants (1 (1 2 3 4 5 6 ...))")
(check (text (caught (errorf 'open "~a door~:p, ~s" 2 "red"))) "Exception in open: 2 doors, \"red\"")
(check (text (condition (make-format-condition) (make-message-condition "~a"))) "Exception: ~a")
(check (text (caught (syntax-violation 'm "odd" '(m x) 'x))) "Exception in m: odd x in (m x)")
(check (text (condition (make-message-condition "at") (make-source-condition '(f)))) "Exception: at (f)")
(check (text (condition (make-spill 'p 3) (make-who-condition 'me)))
       "Exception occurred with condition components:\n  0. &spill\n      form: p\n      litres: 3\n  1. &who: me")
(check-raises (display-condition 1 2) assertion-violation?)

;; The base handler runs when no other is left.
(define (with-base handler thunk)
  (parameterize ([base-exception-handler handler] [current-exception-state (create-exception-state)])
    (thunk)))

(check (with-base - (lambda () (raise-continuable 4))) -4)
(check (call/cc (lambda (k) (with-base k (lambda () (guard (c [(string? c) 'inner]) (raise 'x)))))) 'x)
(check (assertion-violation? (call/cc (lambda (k) (with-base k (lambda () (vector-ref (vector) 0)))))) #t)
(check (base-exception-handler) default-exception-handler)
(check-raises (base-exception-handler 5) assertion-violation?)

(let ([saved (with-exception-handler - current-exception-state)])
  (check (parameterize ([current-exception-state saved]) (raise-continuable 1)) -1))
(check (parameterize ([current-exception-state
                        (create-exception-state (lambda (n) (if (< n 3) (raise-continuable (+ n 1)) n)))])
         (raise-continuable 0))
       3)
(check-raises (current-exception-state 5) assertion-violation?)

(define (console thunk)
  (let ([port (open-output-string)])
    (list (call/cc (lambda (k)
                     (parameterize ([console-error-port port] [console-output-port port] [current-error-port port]
                                    [reset-handler (lambda () (k (debug-condition)))] [debug-condition #f])
                       (thunk)
                       'returned)))
          (get-output-string port))))

(check (console (lambda () (default-exception-handler 7))) '(7 "Exception occurred with non-condition value 7\n"))
(check (console (lambda () (default-exception-handler (caught (warning 'a "b"))))) '(returned "Warning in a: b\n"))
(check (console (lambda () (with-base default-exception-handler (lambda () (warningf 'a "~r left" 2)))))
       '(returned "warning: a: two left\n"))
(check (console (lambda () (break) (break 'here) (break 'here "n = ~a" 1)))
       '(returned "Break in here.\nBreak in here: n = 1.\n"))
(check (parameterize ([break-handler list]) (break 'a "b" 1)) '(a "b" 1))
(check (list (debug-on-exception) (parameterize ([debug-on-exception 1]) (debug-on-exception))) '(#f #t))

(finish)
