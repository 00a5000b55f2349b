#!r6rs
;;; The languages of a small compiler, from a subset of Scheme down to first-order code.
(library (tiny languages)
  (export Source parse-Source unparse-Source Core unparse-Core Quoted unparse-Quoted Boxed unparse-Boxed
          Captured unparse-Captured Closed unparse-Closed Lifted unparse-Lifted primitive? primitive-names)
  (import (rnrs) (nanopass))

  (define primitive-names '(+ - * < = cons car cdr null? pair? box unbox set-box! void))
  (define (primitive? x) (and (memq x primitive-names) #t))
  (define (name? x) (and (symbol? x) (not (primitive? x))))
  (define (constant? x) (or (fixnum? x) (boolean? x)))
  (define (datum? x) (or (constant? x) (null? x) (symbol? x) (and (pair? x) (datum? (car x)) (datum? (cdr x)))))
  (define (index? x) (fixnum? x))

  (define-language Source
    (terminals (name (x)) (primitive (p)) (constant (c)) (datum (d)))
    (Expr (e body)
      x c p
      (literal d)
      (if e0 e1)
      (if e0 e1 e2)
      (and e* ...)
      (or e* ...)
      (not e)
      (begin e* ... e)
      (set! x e)
      (lambda (x* ...) body* ... body)
      (let ([x* e*] ...) body* ... body)
      (letrec ([x* e*] ...) body* ... body)
      (e e* ...)))

  (define-parser parse-Source Source)

  (define-language Core
    (extends Source)
    (Expr (e body)
      (- (if e0 e1) (and e* ...) (or e* ...) (not e) p (lambda (x* ...) body* ... body)
         (let ([x* e*] ...) body* ... body) (letrec ([x* e*] ...) body* ... body))
      (+ (primcall p e* ...) (lambda (x* ...) body) (let ([x* e*] ...) body))))

  (define-language Quoted
    (extends Core)
    (terminals (- (constant (c))))
    (Expr (e body) (- c)))

  (define-language Boxed
    (extends Quoted)
    (Expr (e body) (- (set! x e))))

  (define-language Captured
    (extends Boxed)
    (Expr (e body)
      (- (lambda (x* ...) body))
      (+ (capture (x* ...) (x1* ...) body))))

  (define-language Closed
    (extends Captured)
    (terminals (+ (index (i))))
    (Expr (e body)
      (- (capture (x* ...) (x1* ...) body))
      (+ (closure f e* ...) (captured i)))
    (Code (f) (+ (code (x* ...) body))))

  (define-language Lifted
    (extends Closed)
    (entry Program)
    (Program (program) (+ (labels ([x* f*] ...) body)))
    (Expr (e body)
      (- (closure f e* ...))
      (+ (closure x e* ...)))))
