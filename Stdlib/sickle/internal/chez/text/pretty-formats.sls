#!r6rs
;;; The language of `pretty-format`, and the formats of the standard forms. A format for a list ends in a tail, which
;;; is a row of formats for the elements, each after an optional tab: a number, or #f for the standard indent.
(library (sickle internal chez text pretty-formats)
  (export pretty-format format-kind format-tail tail-step)
  (import (rnrs))

  (define clause '(alt (bracket test '=> 0 exp) (bracket test 0 exp ...)))
  (define bindings '((bracket x e) 0 ...))
  (define formals '(fill 0 x ...))
  (define exports `(fill 0 (alt ,formals x) ...))

  (define (record-formats . head)
    (let ([fields `(,@head (x 0 ...))] [initial '(#f ((bracket x y) 0 ...))])
      (list fields (append fields initial) (append fields initial '(#f ((bracket x y ...) ...))))))

  ;; Each format, and the names that have it.
  (define standard-formats
    `([(read-macro "'" x) quote]
      [(read-macro "`" x) ,'quasiquote]
      [(read-macro "," x) . ,'(unquote)]
      [(read-macro ",@" x) . ,'(unquote-splicing)]
      [(read-macro "#'" x) syntax]
      [(read-macro "#`" x) quasisyntax]
      [(read-macro "#," x) unsyntax]
      [(read-macro "#,@" x) unsyntax-splicing]
      [(read-macro "#%" x) $primitive]
      [(meta) meta]
      [(_ x) datum delay endianness]
      [(_ x y) alias]
      [(_ e 4 ...) and]
      [(_ exp 3 ...) or]
      [(_ exp 3 exp ...) if]
      [(_ #f ...) packed unpacked]
      [(_ #f e ...) begin critical-section with-interrupts-disabled]
      [(_ x #f ...) array define-enumeration define-ftype define-record-type endian]
      [(_ x #f e ...) assertion-violation assertion-violationf define-property error errorf rec set! unless warning
                      warningf when with-mutex]
      [(_ ,formals #f e ...) define define-values lambda trace-define]
      [(_ name ,formals #f e ...) trace-lambda]
      [(_ (x ...) #f e ...) define-syntax eval-when library trace-define-syntax]
      [(_ (x 0 ...) #f e ...) with-implicit]
      [(_ ,bindings #f e ...) fluid-let fluid-let-syntax let* let-syntax letrec letrec* letrec-syntax with with-syntax]
      [(_ name ,bindings #f e ...) trace-let]
      [(alt (let ,bindings #f e #f e ...) (let var ,bindings #f e #f e ...)) let]
      [(_ ((bracket (x ...) 0 e) 0 ...) #f e ...) let*-values let-values]
      [(_ ((bracket x 0 e) 0 ...) #f e ...) parameterize]
      [(_ ((bracket x ...) 0 ...) 3 (e1 0 ...) #f e ...) do trace-do]
      [(_ #f ,clause ...) cond exclusive-cond meta-cond]
      [(_ (_ #f ,clause ...) #f e ...) guard]
      [(_ exp #f (bracket ,formals 0 e ...) ...) case]
      [(_ #f (bracket ,formals 0 e ...) ...) case-lambda]
      [(_ name #f (bracket ,formals 0 e ...) ...) trace-case-lambda]
      [(_ x #f (bracket e 0 ...) ...) match]
      [(_ exp #f (bracket tag (x 0 ...) 0 exp ...) ...) record-case]
      [(_ ,formals #f (bracket pat 0 e ...) ...) syntax-rules]
      [(_ exp ,formals #f (bracket pat 0 e ...) ...) syntax-case]
      [(_ (keys 0 ...) #f (bracket e1 0 e2 ...) ...) extend-syntax]
      [(alt (_ #f (bracket x x) #f (bracket x x)) (_ x)) identifier-syntax]
      [(alt (_ ,exports #f e ...) (_ var ,exports #f e ...)) module]
      [(alt ,@(record-formats '_ 'var) ,@(record-formats '_ 'var 'var)) define-record]
      [(_ (x 0 ...) #f ((bracket x 0 ...) 0 ...)) define-structure]
      [(_ #f (bracket x ...) ...) bits struct union]
      [(alt (_ #f proc #f (x 0 ...) #f y) (_ conv #f proc #f (x 0 ...) #f y)) foreign-callable]
      [(alt (_ entry #f (x 0 ...) #f y) (_ conv entry #f (x 0 ...) #f y)) foreign-procedure]))

  ;; It is replaced, never changed, so that threads can read it freely.
  (define formats
    (let ([table (make-eq-hashtable)])
      (for-each (lambda (row) (for-each (lambda (name) (hashtable-set! table name (car row))) (cdr row)))
                standard-formats)
      table))

  (define (tab? item)
    (or (not item) (and (fixnum? item) (fx>=? item 0))))

  ;; One of: any, var, quote, read-macro, meta, alt, bracket and list.
  (define (format-kind format)
    (cond [(eq? format 'var) 'var]
          [(symbol? format) 'any]
          [(equal? format '(meta)) 'meta]
          [(and (pair? format) (memq (car format) '(quote read-macro alt bracket))) (car format)]
          [else 'list]))

  (define (format-tail format)
    (if (eq? (format-kind format) 'bracket) (cdr format) format))

  ;; For the next element: what comes before it (a tab, space, or (fill . tab)), its format, and the tail that is left.
  (define (tail-step tail)
    (cond [(null? tail) (values #f 'x tail)]
          [(eq? (car tail) 'fill) (values (cons 'fill (cadr tail)) (caddr tail) tail)]
          [(tab? (car tail))
           (let-values ([(ignored format rest) (tail-step (cdr tail))])
             (values (car tail) format (if (eq? rest (cdr tail)) tail rest)))]
          [(equal? (cdr tail) '(...)) (values 'space (car tail) tail)]
          [(and (pair? (cdr tail)) (tab? (cadr tail)) (equal? (cddr tail) '(...)))
           (values 'space (car tail) (list (cadr tail) (car tail) '...))]
          [else (values 'space (car tail) (cdr tail))]))

  (define (format? format)
    (cond [(symbol? format) (not (eq? format '...))]
          [(not (list? format)) #f]
          [else
           (case (format-kind format)
             [(meta) #t]
             [(quote) (and (= (length format) 2) (symbol? (cadr format)))]
             [(read-macro) (and (= (length format) 3) (string? (cadr format)) (symbol? (caddr format)))]
             [(alt) (and (pair? (cdr format)) (for-all format? (cdr format)))]
             [else (tail? (format-tail format))])]))

  (define (tail? tail)
    (cond [(null? tail) #t]
          [(eq? (car tail) 'fill)
           (and (= (length tail) 4) (tab? (cadr tail)) (format? (caddr tail)) (eq? (cadddr tail) '...))]
          [else
           (let ([rest (if (tab? (car tail)) (cdr tail) tail)])
             (and (pair? rest)
                  (format? (car rest))
                  (or (equal? (cdr rest) '(...))
                      (and (= (length rest) 3) (tab? (cadr rest)) (eq? (caddr rest) '...))
                      (tail? (cdr rest)))))]))

  (define (check-name name)
    (unless (symbol? name)
      (assertion-violation 'pretty-format "not a symbol" name)))

  (define pretty-format
    (case-lambda
      [(name)
       (check-name name)
       (hashtable-ref formats name #f)]
      [(name format)
       (check-name name)
       (unless (or (not format) (format? format))
         (assertion-violation 'pretty-format "not a format" format))
       (let ([table (hashtable-copy formats #t)])
         (hashtable-set! table name format)
         (set! formats table))])))
