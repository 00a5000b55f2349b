#!r6rs
;;; Procedural macros and syntax objects.
(import (rnrs) (rnrs eval) (testing))

(define-syntax check-datum
  (syntax-rules ()
    [(_ expression expected) (check (syntax->datum expression) 'expected)]))

(check-datum (syntax-case #'(1 (2 3) . 4) () [(a (b ...) . c) #'(c b ... a)]) (4 2 3 1))
(check-datum (syntax-case (list 1 #'(2) (vector 3)) () [(a (b) #(c)) #'(a b c)]) (1 2 3))
(check (syntax-case #'(1 x) () [(a b) (identifier? #'a) 'first] [(a b) (identifier? #'b) 'second]) 'second)
(check (syntax-case #'(else) (else =>) [(=>) 'arrow] [(else) 'else]) 'else)
(check (syntax-case #'(a b c) () [(x ...) (length #'(x ...))]) 3)
(check (syntax-case #'(a b) () [(x y) (list (pair? #'(y . x)) (vector? #'#(x y)))]) '(#t #t))
(check-datum (syntax-case #'(1 2) () [(a b) (syntax-case #'b () [a #'(a b)])]) (2 2))
(check-raises (syntax-case #'(1) () [(a b) 'two]) syntax-violation?)

(check (map identifier? (list #'x 'x #'1 #'(x))) '(#t #f #f #f))
(check (list (bound-identifier=? #'x #'x) (bound-identifier=? #'x #'y) (free-identifier=? #'car #'car)) '(#t #f #t))
(check-datum (datum->syntax #'here '(a #(b) . "c")) (a #(b) . "c"))
(check (let ([fresh (generate-temporaries #'(a a))])
         (list (length fresh) (for-all identifier? fresh) (bound-identifier=? (car fresh) (cadr fresh))))
       '(2 #t #f))
(check-raises (bound-identifier=? 'x #'x) assertion-violation?)
(check-raises (free-identifier=? #'x 1) assertion-violation?)
(check-raises (datum->syntax 'x 1) assertion-violation?)
(check-raises (generate-temporaries 1) assertion-violation?)
(check-raises (make-variable-transformer 1) assertion-violation?)

(check (with-syntax () (define x 1) x) 1)
(check-datum (with-syntax ([(a ...) '(1 2)] [b #'x]) #'((a b) ...)) ((1 x) (2 x)))
(check-datum (with-syntax ([a 1]) (with-syntax ([a 2] [b #'a]) #'(a b))) (2 1))
(check-raises (with-syntax ([(a) 1]) #'a) syntax-violation?)

(check-datum #`(a b) (a b))
(check-datum #`#,(+ 1 1) 2)
(check-datum #`(a #,1 #,@(list 2 3) #(#,4 #,@#'(5)) . #,6) (a 1 2 3 #(4 5) . 6))
(check-datum #`(a (unsyntax 1 2) (unsyntax-splicing '(3) '(4 5))) (a 1 2 3 4 5))
(check-datum #`(a ((unsyntax)) (unsyntax-splicing)) (a ()))
(check-datum #`(#,@'() . end) end)
(check-datum (with-syntax ([(a ...) #'(1 2)]) #`((a #,0 #,@'(x y)) ...)) ((1 0 x y) (2 0 x y)))
(check-datum #`(a #`(b #,c #,#,1 #,@#,@(list 2 3))) (a #`(b #,c #,1 (unsyntax-splicing 2 3))))
(check-datum #`(a #,#`(b #,1)) (a (b 1)))
(check-datum #`(#,1 (... ...)) (1 ...))

(define-syntax compare
  (lambda (form)
    (syntax-case form ()
      [(_ a) #`'(#,(bound-identifier=? #'a #'car) #,(free-identifier=? #'a #'car))])))
(check (list (compare car) (let ([car 1]) (compare car))) '((#f #t) (#f #f)))

(define-syntax if-it
  (lambda (form)
    (syntax-case form ()
      [(keyword test yes no)
       (with-syntax ([it (datum->syntax #'keyword 'it)])
         #'(let ([it test]) (if it yes no)))])))
(check (let ([it 0]) (if-it (memv 2 '(1 2)) (if-it (car it) it 'no) 'no)) 2)
(check (let-syntax ([hide (syntax-rules () [(_ e) (if-it 1 e 0)])]) (let ([it 'mine]) (hide it))) 'mine)

(define-syntax set-all!
  (lambda (form)
    (syntax-case form ()
      [(_ [name value] ...)
       (with-syntax ([(saved ...) (generate-temporaries #'(name ...))])
         #'(let ([saved value] ...) (set! name saved) ...))])))
(check (let ([a 1] [b 2] [c 3]) (set-all! [a b] [b c] [c a]) (list a b c)) '(2 3 1))

(define-syntax define-getters
  (lambda (form)
    (define (getter-name prefix index)
      (datum->syntax prefix (string->symbol (string-append (symbol->string (syntax->datum prefix))
                                                           (number->string index)))))
    (syntax-case form ()
      [(_ prefix count)
       (do ([i 0 (+ i 1)]
            [definitions '() (cons #`(define (#,(getter-name #'prefix i) items) (list-ref items #,i)) definitions)])
           [(= i (syntax->datum #'count)) #`(begin #,@definitions)])])))
(define-getters item 3)
(check (list (item0 '(a b c)) (item2 '(a b c))) '(a c))

;; A transformer keeps its state between uses, and may itself use local macros.
(check (let-syntax ([next (let ([count 0]) (lambda (form) (set! count (+ count 1)) count))])
         (list-sort < (list (next) (next) next)))
       '(1 2 3))
(check (let-syntax ([double (syntax-rules () [(_ x) (* 2 x)])])
         (let-syntax ([six (lambda (form) (double 3))]) (six)))
       6)
(check (let-syntax ([safely (lambda (form) (guard (payload [#t payload]) (raise 5)))]) (safely)) 5)

(check (let-syntax ([usage (make-variable-transformer
                             (lambda (form)
                               (syntax-case form (set!)
                                 [(set! _ value) #''(assigned value)]
                                 [(_ . operands) #''(called . operands)]
                                 [_ #''referenced])))])
         (list usage (usage 1) (set! usage 2)))
       '(referenced (called 1) (assigned 2)))

(define (violation-parts thunk)
  (guard (c [(syntax-violation? c)
             (list (and (who-condition? c) (condition-who c)) (condition-message c)
                   (syntax->datum (syntax-violation-form c)) (syntax->datum (syntax-violation-subform c)))])
    (thunk)))
(check (violation-parts (lambda () (syntax-violation 'me "bad" '(a b) 'b))) '(me "bad" (a b) b))
(check (violation-parts (lambda () (syntax-violation #f "bad" #'(a b)))) '(a "bad" (a b) #f))
(check (violation-parts (lambda () (syntax-violation #f "bad" #'a))) '(a "bad" a #f))
(check (violation-parts (lambda () (syntax-violation #f "bad" 1))) '(#f "bad" 1 #f))

(for-each (lambda (form) (check-raises (eval form (environment '(rnrs))) syntax-violation?))
          '((syntax-case 1 () [a a]) (syntax-case '(1) () [(a ...) #'a]) (syntax-case 1 (...) [a 1])
            (syntax-case 1 () [(a a) 1]) (syntax) (quasisyntax) (unsyntax 1) (with-syntax ([a]) 1)
            (let ([x 1]) (let-syntax ([m (lambda (form) x)]) (m)))
            (let-syntax ([m (lambda (form) (syntax-violation #f "no" form))]) (m))))

(finish)
