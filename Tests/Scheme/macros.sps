#!r6rs
;;; syntax-rules, hygiene, and the scope of keywords.
(import (rnrs) (rnrs eval) (testing))

(define-syntax check-malformed
  (syntax-rules ()
    [(_ form ...) (begin (check-raises (eval 'form (environment '(rnrs))) syntax-violation?) ...)]))

;; What the rule PATTERN => 'TEMPLATE makes of OPERANDS, or no-match.
(define-syntax rewrite
  (syntax-rules ()
    [(_ operands pattern template)
     (let-syntax ([rule (syntax-rules () [(_ . pattern) 'template] [(_ . others) 'no-match])])
       (rule . operands))]))

(check (rewrite (1 2) (a b) (b a)) '(2 1))
(check (rewrite (1 2 3) (a b) a) 'no-match)
(check (rewrite (1 2 3) (_ _ a) (a _)) '(3 _))
(check (rewrite (1 2 3) (a . b) (b . a)) '((2 3) . 1))
(check (rewrite (1 "s" #\c #f ()) (1 "s" #\c #f ()) same) 'same)
(check (rewrite (1.0) (1) same) 'no-match)
(check (rewrite () (a ...) (a ... end)) '(end))
(check (rewrite (1 2 3 4 5) (a b ... c d) (d c (b ...) a)) '(5 4 (2 3) 1))
(check (rewrite (1) (a ... b c) a-match) 'no-match)
(check (rewrite (1 2 . 3) (a ... . b) (b a ...)) '(3 1 2))
(check (rewrite (1 2) (a ... . b) (b a ...)) '(() 1 2))
(check (rewrite (1 2 . 3) (a ...) a-match) 'no-match)
(check (rewrite (#(1 2 3)) (#(a b ... c)) #(c b ... a)) '#(3 2 1))
(check (rewrite ((1 2)) (#(a ...)) a-match) 'no-match)
(check (rewrite ((a 1 2) (b) (c 3)) ((k v ...) ...) ((k ...) (v ... ...) ((v ... k) ...)))
       '((a b c) (1 2 3) ((1 2 a) (b) (3 c))))
(check (rewrite (x (1 2)) (k (v ...)) ((k v) ...)) '((x 1) (x 2)))
(check (rewrite ((a b) (1 2)) ((k ...) (v ...)) ((k v ...) ...)) '((a 1 2) (b 1 2)))
(check (rewrite (((1 2) (3)) ((4))) (((a ...) ...) ...) (a ... ... ...)) '(1 2 3 4))
(check (rewrite (1) (a) (a (... ...) (... (a ...)))) '(1 ... (1 ...)))

;; Introduced bindings capture nothing, and introduced references see the macro's scope.
(define-syntax swap!
  (syntax-rules ()
    [(_ a b) (let ([saved a]) (set! a b) (set! b saved))]))
(check (let ([saved 1] [other 2]) (swap! saved other) (list saved other)) '(2 1))
(check (let ([let 1] [set! 2]) (swap! let set!) (list let set!)) '(2 1))
(check (let ([x 'outer]) (let-syntax ([get (syntax-rules () [(_) x])]) (let ([x 'inner]) (get)))) 'outer)
(check (let-syntax ([pair-with (syntax-rules () [(_ name) (lambda (name x) (cons name x))])]) ((pair-with x) 1 2))
       '(1 . 2))

(define-syntax bind-each
  (syntax-rules ()
    [(_ () ([name init] ...)) (let ([name init] ...) (list name ...))]
    [(_ (init . inits) (binding ...)) (bind-each inits (binding ... [fresh init]))]))
(check (bind-each (1 2 3) ()) '(1 2 3))

(define-syntax define-counter
  (syntax-rules ()
    [(_ name) (begin (define count 0) (define (name) (set! count (+ count 1)) count))]))
(define count 'mine)
(define-counter tick)
(define-counter tock)
(check (let* ([a (tick)] [b (tick)] [c (tock)]) (list a b c count)) '(1 2 1 mine))
(check (let () (define-counter inner) (define count 9) (inner) (list (inner) count)) '(2 9))

;; A literal matches by binding; two unbound names match by spelling.
(define-syntax which
  (syntax-rules (else into)
    [(_ else) 'else]
    [(_ into) 'into]
    [(_ anything) 'other]))
(check (list (which else) (which into) (which 1) (let ([else 1]) (which else)) (let ([into 1]) (which into)))
       '(else into other other other))

(define-syntax define-lister
  (syntax-rules ()
    [(_ name tag) (define-syntax name (syntax-rules () [(_ item (... ...)) (list 'tag item (... ...))]))]))
(define-lister point pt)
(check (point 1 2) '(pt 1 2))

(check (letrec-syntax ([even-length? (syntax-rules () [(_) #t] [(_ a . b) (odd-length? . b)])]
                       [odd-length? (syntax-rules () [(_) #f] [(_ a . b) (even-length? . b)])])
         (list (even-length? 1 2) (even-length? 1 2 3)))
       '(#t #f))
(check (let ([f (lambda () 'procedure)])
         (let-syntax ([f (syntax-rules () [(_) (list (f))])] [g (syntax-rules () [(_) (f)])]) (list (f) (g))))
       '((procedure) procedure))

;; let-syntax and begin splice their definitions into the body around them.
(check (let () (let-syntax ([def (syntax-rules () [(_ name) (define name 5)])]) (def a) (begin (def b))) (+ a b)) 10)
(check (let () (begin) (define (early) (late)) (define-syntax late (syntax-rules () [(_) 'seen])) (early)) 'seen)
(check (let ([when list]) (when 1 2)) '(1 2))
(check (let () (define (unless a b) (+ a b)) (unless 1 2)) 3)
(check (let ([quote -]) '1) -1)

(define-syntax answer (identifier-syntax 42))
(define-syntax head (identifier-syntax car))
(check (list answer (head '(1)) (map head '((2)))) '(42 1 (2)))
(check (let ([cell (vector list)])
         (define-syntax slot (identifier-syntax [_ (vector-ref cell 0)] [(set! _ new) (vector-set! cell 0 new)]))
         (let ([before (slot 1 2)])
           (set! slot 3)
           (list before slot cell)))
       '((1 2) 3 #(3)))
(check (let-syntax ([self (identifier-syntax [name 'name] [(set! name (a b)) '(name b a)])])
         (list self (set! self (1 2))))
       '(self (self 2 1)))

(check-malformed
  (let-syntax ([m (syntax-rules () [(_ a) a])]) (m))
  (let-syntax ([m (syntax-rules () [(_ a) a])]) m)
  (let-syntax ([m (syntax-rules () [(_ a a) a])]) 1)
  (let-syntax ([m (syntax-rules () [(_ a ...) a])]) 1)
  (let-syntax ([m (syntax-rules () [(_ a) (a ...)])]) 1)
  (let-syntax ([m (syntax-rules () [(_ a ... b ...) 1])]) 1)
  (let-syntax ([m (syntax-rules (1) [(_) 1])]) 1)
  (let-syntax ([m (syntax-rules () [(_)])]) 1)
  (let-syntax ([m (identifier-syntax 1)]) (set! m 2))
  (let-syntax ([m (syntax-rules ())] [m (syntax-rules ())]) 1)
  (identifier-syntax) _ ... (set! if 1))
(check-raises (eval '(let-syntax ([m (syntax-rules () [(_ (a ...) (b ...)) '((a b) ...)])]) (m (1) (2 3)))
                    (environment '(rnrs)))
              violation?)

(finish)
