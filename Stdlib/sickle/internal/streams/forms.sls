#!r6rs
;;; The forms that build streams and take them apart.
(library (sickle internal streams forms)
  (export define-stream stream stream-match stream-of)
  (import (rnrs) (sickle internal streams core) (only (sickle internal streams operations) stream-let))

  (define-syntax define-stream
    (syntax-rules ()
      [(_ (name . formals) body1 body2 ...) (define name (stream-lambda formals body1 body2 ...))]))

  (define-syntax stream
    (syntax-rules ()
      [(_) stream-null]
      [(_ first rest ...) (stream-cons first (stream rest ...))]))

  (define-syntax stream-match
    (syntax-rules ()
      [(_ expression clause ...)
       (let ([subject (check-stream 'stream-match expression)])
         (try-clauses subject clause ...))]))

  (define-syntax try-clauses
    (syntax-rules ()
      [(_ subject) (assertion-violation 'stream-match "no pattern matches" subject)]
      [(_ subject (pattern result) . others) (try-clauses subject (pattern #t result) . others)]
      [(_ subject (pattern fender result) . others)
       (let ([try-others (lambda () (try-clauses subject . others))])
         (match subject pattern () fender result (try-others)))]))

  ;; Tests the shape first and binds afterwards, so that only a clause that fits forces any element.
  (define-syntax match
    (lambda (form)
      (define (binding name value)
        (cond [(not (identifier? name)) (syntax-violation 'stream-match "not an identifier" name)]
              [(free-identifier=? name #'_) '()]
              [else (list (list name value))]))
      (syntax-case form ()
        [(_ subject () bindings fender result failure)
         #'(if (stream-null? subject) (let bindings (if fender result failure)) failure)]
        [(_ subject (first . rest) (bound ...) fender result failure)
         #`(if (stream-pair? subject)
               (let ([tail (stream-cdr subject)])
                 (match tail rest (bound ... #,@(binding #'first #'(stream-car subject))) fender result failure))
               failure)]
        [(_ subject rest (bound ...) fender result failure)
         #`(let (bound ... #,@(binding #'rest #'subject)) (if fender result failure))])))

  (define-syntax stream-of
    (syntax-rules ()
      [(_ element clause ...) (lazy-stream 'stream-of (comprehend element stream-null clause ...))]))

  ;; The stream of each ELEMENT that the clauses allow, followed by REST. `in` and `is` go by their spelling.
  (define-syntax comprehend
    (lambda (form)
      (define (spelled? word name) (eq? (syntax->datum word) name))
      (syntax-case form ()
        [(_ element rest) #'(stream-cons element rest)]
        [(_ element rest (variable in source) . clauses)
         (spelled? #'in 'in)
         #'(stream-let next ([items (check-stream 'stream-of source)])
             (if (stream-null? items)
                 rest
                 (let ([variable (stream-car items)] [others (stream-cdr items)])
                   (comprehend element (next others) . clauses))))]
        [(_ element rest (variable is value) . clauses)
         (spelled? #'is 'is)
         #'(let ([variable value]) (comprehend element rest . clauses))]
        [(_ element rest test . clauses) #'(if test (comprehend element rest . clauses) rest)]))))
