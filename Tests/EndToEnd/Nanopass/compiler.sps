#!r6rs
;;; Compiles a few programs in seven passes, and runs what comes out.
(import (rnrs) (rnrs mutable-pairs) (nanopass) (tiny languages))

(define made 0)
(define (fresh stem)
  (set! made (+ made 1))
  (string->symbol (string-append (symbol->string stem) "." (number->string made))))

;; Passes make names, so the order of their work must not be left open.
(define (map-in-order procedure items)
  (reverse (fold-left (lambda (done item) (cons (procedure item) done)) '() items)))

(define (union a b) (fold-left (lambda (all x) (if (memq x all) all (append all (list x)))) a b))
(define (union* sets) (fold-left union '() sets))
(define (without set names) (remp (lambda (x) (memq x names)) set))

(define-pass desugar : Source (e) -> Core ()
  (definitions
    (with-output-language (Core Expr)
      (define (sequence e* e) (if (null? e*) e `(begin ,e* ... ,e)))))
  (Expr : Expr (e) -> Expr ()
    [(if ,[e0] ,[e1]) `(if ,e0 ,e1 (primcall void))]
    [(not ,[e]) `(if ,e #f #t)]
    [(and ,[e*] ...)
     (let join ([e* e*])
       (cond [(null? e*) `#t] [(null? (cdr e*)) (car e*)] [else `(if ,(car e*) ,(join (cdr e*)) #f)]))]
    [(or ,[e*] ...)
     (let join ([e* e*])
       (cond [(null? e*) `#f]
             [(null? (cdr e*)) (car e*)]
             [else `(let ([or-value ,(car e*)]) (if or-value or-value ,(join (cdr e*))))]))]
    [(lambda (,x* ...) ,[body*] ... ,[body]) `(lambda (,x* ...) ,(sequence body* body))]
    [(let ([,x* ,[e*]] ...) ,[body*] ... ,[body]) `(let ([,x* ,e*] ...) ,(sequence body* body))]
    [(letrec ([,x* ,[e*]] ...) ,[body*] ... ,[body])
     `(let ([,x* ,(map (lambda (x) `#f) x*)] ...)
        ,(sequence (append (map (lambda (x e) `(set! ,x ,e)) x* e*) body*) body))]
    [(,p ,[e*] ...) `(primcall ,p ,e* ...)]
    [,p (error who "a primitive must be called" p)]))

(define-pass quote-constants : Core (e) -> Quoted ()
  (Expr : Expr (e) -> Expr ()
    [,c `(literal ,c)]))

(define-pass fold-constants : Quoted (e) -> Quoted ()
  (definitions
    (define (number-of e)
      (nanopass-case (Quoted Expr) e
        [(literal ,d) (and (fixnum? d) d)]
        [else #f])))
  (Expr : Expr (e) -> Expr ()
    [(primcall ,p ,[e0] ,[e1])
     (guard (memq p '(+ *)))
     (let ([a (number-of e0)] [b (number-of e1)])
       (if (and a b) `(literal ,((if (eq? p '+) + *) a b)) `(primcall ,p ,e0 ,e1)))]
    [(if (literal ,d) ,[e1] ,[e2]) (if d e1 e2)]))

(define-pass assigned-names : Quoted (e) -> * (names)
  (Expr : Expr (e) -> * (names)
    [,x '()]
    [(literal ,d) '()]
    [(set! ,x ,[names]) (union (list x) names)]
    [(if ,[a] ,[b] ,[c]) (union* (list a b c))]
    [(begin ,[names*] ... ,[names]) (union* (cons names names*))]
    [(lambda (,x* ...) ,[names]) names]
    [(let ([,x* ,[names*]] ...) ,[names]) (union* (cons names names*))]
    [(primcall ,p ,[names*] ...) (union* names*)]
    [(,[names] ,[names*] ...) (union* (cons names names*))])
  (Expr e))

(define-pass box-assigned : Quoted (e) -> Boxed ()
  (definitions
    (define assigned (assigned-names e))
    (with-output-language (Boxed Expr)
      (define (boxing x* body)
        (let ([x* (filter (lambda (x) (memq x assigned)) x*)])
          (if (null? x*) body `(let ([,x* (primcall box ,x*)] ...) ,body))))))
  (Expr : Expr (e) -> Expr ()
    [,x (if (memq x assigned) `(primcall unbox ,x) x)]
    [(set! ,x ,[e]) `(primcall set-box! ,x ,e)]
    [(lambda (,x* ...) ,[body]) `(lambda (,x* ...) ,(boxing x* body))]
    [(let ([,x* ,[e*]] ...) ,[body]) `(let ([,x* ,e*] ...) ,(boxing x* body))]))

(define-pass find-captured : Boxed (e) -> Captured ()
  (Expr : Expr (e) -> Expr (free)
    [,x (values x (list x))]
    [(literal ,d) (values `(literal ,d) '())]
    [(if ,[e0 a] ,[e1 b] ,[e2 c]) (values `(if ,e0 ,e1 ,e2) (union* (list a b c)))]
    [(begin ,[e* free*] ... ,[e free]) (values `(begin ,e* ... ,e) (union (union* free*) free))]
    [(lambda (,x* ...) ,[body free])
     (let ([free (without free x*)]) (values `(capture (,x* ...) (,free ...) ,body) free))]
    [(let ([,x* ,[e* free*]] ...) ,[body free])
     (values `(let ([,x* ,e*] ...) ,body) (union (union* free*) (without free x*)))]
    [(primcall ,p ,[e* free*] ...) (values `(primcall ,p ,e* ...) (union* free*))]
    [(,[e free] ,[e* free*] ...) (values `(,e ,e* ...) (union* (cons free free*)))])
  (let-values ([(e free) (Expr e)])
    (if (null? free) e (error who "unbound names" free))))

(define-pass convert-closures : Captured (e) -> Closed ()
  (Expr : Expr (e slots) -> Expr ()
    [,x (cond [(assq x slots) => (lambda (slot) `(captured ,(cdr slot)))] [else x])]
    [(let ([,x* ,[e*]] ...) ,body)
     `(let ([,x* ,e*] ...) ,(Expr body (remp (lambda (slot) (memq (car slot) x*)) slots)))]
    [(capture (,x* ...) (,x1* ...) ,body)
     (let ([inner (map (lambda (x) (cons x (- (length x1*) (length (memq x x1*))))) x1*)])
       `(closure ,(in-context Code `(code (,x* ...) ,(Expr body inner)))
                 ,(map (lambda (x) (Expr x slots)) x1*) ...))])
  (Expr e '()))

(define-pass lift-code : Closed (e) -> Lifted ()
  (definitions (define labels '()) (define codes '()))
  (Expr : Expr (e) -> Expr ()
    [(closure ,f ,[e*] ...)
     (let* ([label (fresh 'code)] [f (Code f)])
       (set! labels (cons label labels))
       (set! codes (cons f codes))
       `(closure ,label ,e* ...))]
    [(if ,e0 ,e1 ,e2) (let* ([e0 (Expr e0)] [e1 (Expr e1)]) `(if ,e0 ,e1 ,(Expr e2)))]
    [(begin ,e* ... ,e) (let ([e* (map-in-order Expr e*)]) `(begin ,e* ... ,(Expr e)))]
    [(let ([,x* ,e*] ...) ,body) (let ([e* (map-in-order Expr e*)]) `(let ([,x* ,e*] ...) ,(Expr body)))]
    [(primcall ,p ,e* ...) `(primcall ,p ,(map-in-order Expr e*) ...)]
    [(,e ,e* ...) (let ([e (Expr e)]) `(,e ,(map-in-order Expr e*) ...))])
  (Code : Code (f) -> Code ())
  (let ([e (Expr e)])
    (with-output-language (Lifted Program) `(labels ([,labels ,codes] ...) ,e))))

(define operations
  (map cons primitive-names (list + - * < = cons car cdr null? pair? list car set-car! (lambda () 'void))))

(define (run program)
  (nanopass-case (Lifted Program) program
    [(labels ([,x* ,f*] ...) ,body)
     (define codes (map cons x* f*))
     (define (evaluate e locals self)
       (define (value e) (evaluate e locals self))
       (nanopass-case (Lifted Expr) e
         [,x (cdr (assq x locals))]
         [(literal ,d) d]
         [(captured ,i) (list-ref (cdr self) i)]
         [(if ,e0 ,e1 ,e2) (value (if (value e0) e1 e2))]
         [(begin ,e* ... ,e) (for-each value e*) (value e)]
         [(let ([,x* ,e*] ...) ,body) (evaluate body (append (map cons x* (map-in-order value e*)) locals) self)]
         [(primcall ,p ,e* ...) (apply (cdr (assq p operations)) (map-in-order value e*))]
         [(closure ,x ,e* ...) (cons (cdr (assq x codes)) (map value e*))]
         [(,e ,e* ...)
          (let ([callee (value e)])
            (nanopass-case (Lifted Code) (car callee)
              [(code (,x* ...) ,body) (evaluate body (map cons x* (map-in-order value e*)) callee)]))]))
     (evaluate body '() #f)]))

(define (show datum)
  (display datum)
  (newline))

(for-each
  (lambda (text)
    (guard (problem [(error? problem) (show (cons (condition-who problem) (condition-irritants problem)))])
      (let ([program (fold-left (lambda (program pass) (pass program))
                                (parse-Source text)
                                (list desugar quote-constants fold-constants box-assigned find-captured
                                      convert-closures lift-code))])
        (show (unparse-Lifted program))
        (show (run program)))))
  '((if (not (< 1 2)) (literal no) (+ (* 2 3) 4))
    (letrec ([factorial (lambda (n) (if (= n 0) 1 (* n (factorial (- n 1)))))]) (factorial 10))
    (let ([counter (lambda (n) (lambda () (set! n (+ n 1)) n))])
      (let ([next (counter 5)]) (next) (cons (next) (or #f (and 1 (literal (a b)))))))
    (lambda (x) (y x))))

(show (diff-languages Quoted Boxed))
