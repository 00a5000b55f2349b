#!chezscheme
;;; Inspector objects, and what code that keeps inspector information tells them.
(import (chezscheme) (testing))

(define (ask value . message) (apply (inspect/object value) message))
(define (part value . message) ((apply ask value message) 'value))
(define (text object message) (call-with-string-output-port (lambda (port) (object message port))))

(define-record-type lamp (fields colour (mutable lit?)))

(check (map (lambda (value) (ask value 'type))
            (list '(1) (box 1) '#() "" #vu8() (fxvector) (flvector) 'a car (make-lamp 1 2)
                  (current-output-port) 1.5 '()))
       '(pair box vector string bytevector fxvector flvector symbol procedure record port simple simple))
(check (list (part '(1 . 2) 'car) (part '(1 . 2) 'cdr) (part (box 3) 'unbox) (part "ab" 'ref 1)) '(1 2 3 #\b))
(check (map (lambda (items) (ask items 'length)) '((a b) (a b . c) (a . #0=(b c . #0#))))
       '((proper 2) (improper 2) (circular 3)))
(check (list (text (inspect/object ''("a")) 'print) (text (inspect/object "a") 'write)) '("'(\"a\")\n" "\"a\""))
(check-raises (ask '#(1) 'ref 1) assertion-violation?)
(check-raises (ask '#(1) 'car) assertion-violation?)
(check-raises (ask '#(1) 'ref) assertion-violation?)

(let* ([whole (inspect/object (list (make-vector 50 0)))] [inner ((whole 'car) 'size)])
  (check (list (+ inner (whole 'size)) (whole 'size)) (list (compute-size (whole 'value)) 0)))

(let ([lamp (make-lamp 'red #f)] [type (record-type-descriptor lamp)])
  (ask lamp 'set! 'lit? #t)
  (check (list (part lamp 'name) (part lamp 'fields) (ask lamp 'length) (part lamp 'ref 'lit?) (part lamp 'rtd))
         (list "lamp" '(colour lit?) 2 #t type))
  (check (list (ask lamp 'mutable? 'colour) (ask lamp 'accessible? 'colour)) '(#f #t))
  (check-raises (ask lamp 'set! 'colour 'blue) assertion-violation?))

(let ([name (gensym "g")])
  (putprop name 'size 3)
  (check (list (part name 'name) (ask name 'gensym?) (part name 'property-list) ((ask name 'top-level-value) 'type))
         '("g" #t (size 3) unbound)))
(check (part 'car 'top-level-value) car)

(let ([port (open-input-string "abc")])
  (read-char port)
  (check (map (lambda (message) (ask port message)) '(input? output? binary? closed? input-index input-size))
         '(#t #f #f #f 1 3)))

(define top-level (copy-environment (scheme-environment)))

(define (run . forms)
  (parameterize ([debug-level 2])
    (fold-left (lambda (result form) (eval form top-level)) #f forms)))

(define (variables object)
  (map (lambda (index) (let ([variable (object 'ref index)]) (cons (variable 'name) ((variable 'ref) 'value))))
       (iota (object 'length))))

(define (failure . forms)
  (inspect/object (condition-continuation (guard (raised [#t raised]) (apply run forms)))))

;; The calls of this program come after those that were evaluated.
(define (first-calls count frame)
  (map (lambda (index) (((frame 'link* index) 'source) 'value)) (iota count)))

(let* ([counter (run '(define (make-counter step) (let ([total 0]) (lambda () (set! total (+ total step)) total)))
                     '(make-counter 5))]
       [object (inspect/object counter)])
  (counter)
  (check (variables object) '((step . 5) (total . 5)))
  ((object 'ref 1) 'set! 100)
  (check (list (counter) (object 'eval '(list step %1)) ((object 'code) 'free-count)) '(105 (5 105) 2))
  (check-raises ((object 'ref 0) 'set! 1) assertion-violation?)
  (check (((object 'code) 'source) 'value) '(lambda () (set! total (+ total step)) total))
  (check (list (procedure-arity-mask counter) ((ask (run 'make-counter) 'code) 'name)) '(1 "make-counter")))
(check (list (ask car 'length) ((ask car 'code) 'name) ((ask car 'code) 'source)) '(0 "car" #f))

;; An error that a primitive throws loses no frame, and any frame can be given a value, again and again.
(let ([frame (failure '(define (inner x) (let ([y (or #f 2)]) (+ y (car x))))
                      '(define (outer items) (cons 'sums (map inner items)))
                      '(vector (outer '((1) 5))))])
  (check (first-calls 3 frame) '((car x) (map inner items) (outer '((1) 5))))
  (check (list (variables frame) (variables (frame 'link))) '(((x . 5) (y . 2)) ((items (1) 5))))
  (check (list ((frame 'code) 'name) (frame 'eval '(* x y)) (text frame 'write))
         '("inner" 10 "#<continuation in inner>"))
  (check-raises (frame 'link* (frame 'depth)) assertion-violation?))

(check (let ([results '()] [frame #f])
         (let ([result (guard (raised [#t (set! frame (inspect/object (condition-continuation raised))) 'failed])
                         (run '(list 'a (outer '((1) 5 (3))))))])
           (set! results (cons result results))
           (case (length results)
             [(1) ((frame 'value) 10)]
             [(2) (((frame 'link) 'value) '(none))]
             [else (reverse results)])))
       '(failed (a (sums 3 12 5)) (a (sums none))))

(define-syntax check-fails-in
  (syntax-rules ()
    [(_ body call) (check (first-calls 1 (failure '(define (probe x) body) '(probe 7))) '(call))]))

(check-fails-in (x 1) (x 1))
(check-fails-in (missing x) (missing x))
(check-fails-in (list missing) (list missing))
(check-fails-in (probe) (probe))
(check-fails-in (assert (< x 0)) (assert (< x 0)))
(check-fails-in (when x (error 'probe "no" x)) (error 'probe "no" x))
(check-fails-in (list (list-sort x '(1 2))) (list-sort x '(1 2)))
(check-fails-in (vector-ref '#(1) x) (vector-ref '#(1) x))
(check-fails-in (fx* x (greatest-fixnum)) (fx* x (greatest-fixnum)))
(check-fails-in (modulo x 0) (modulo x 0))
(check-fails-in (< x 'a) (< x 'a))
(check-fails-in (do ([i x (- i 1)]) (#f) (/ 1 i)) (/ 1 i))

;; Variables that have no value yet are left out, and inner names hide outer ones.
(check (variables (failure '(let () (define a 1) (letrec* ([c 2] [d (car c)] [e 3]) d)))) '((a . 1) (c . 2)))
(check ((failure '(let ([x 1]) (let ([x 2]) (car x)))) 'eval 'x) 2)
(let* ([names (map (lambda (index) (string->symbol (format "v~a" index))) (iota 30))]
       [bindings (map list names (iota 30))])
  (for-each (lambda (binder)
              (check (variables (failure `(,binder ,bindings ((lambda () (car 0)))))) (map cons names (iota 30))))
            '(let let* letrec letrec*)))

;; A tail call leaves no frame.
(check (run '(define (depth) (call/cc (lambda (k) ((inspect/object k) 'depth))))
            '(define (ping n) (if (= n 0) (depth) (apply pong (list (- n 1)))))
            '(define pong (lambda (n) (cond [(even? n) (ping n)] [else (call/cc (lambda (k) (ping n)))])))
            '(- (ping 20000) (ping 0)))
       0)

;; Libraries and programs that are evaluated keep their frames too.
(let ([frame (failure '(library (inspected shelf) (export take) (import (rnrs))
                         (define stock '#(a b))
                         (define (take index) (list (vector-ref stock index))))
                      '(top-level-program (import (rnrs) (inspected shelf))
                         (define wanted 2) (display (take wanted))))])
  (check (first-calls 2 frame) '((vector-ref stock index) (take wanted)))
  (check (list (frame 'eval '(cons index stock)) ((frame 'link) 'eval 'wanted)) '((2 . #(a b)) 2)))

(define (keeps? setting value)
  (parameterize ([debug-level 2])
    (parameterize ([setting value])
      (= 1 (ask (eval '((lambda (x) (lambda () x)) (list 1)) top-level) 'length)))))

(check (map keeps? (list debug-level debug-level debug-level generate-inspector-information optimize-level)
            '(0 1 3 #f 3))
       '(#f #f #t #f #f))

(finish)
