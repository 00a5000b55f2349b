#!r6rs
;;; The forms that Chez Scheme keeps for old programs.
(library (sickle internal chez syntax compatibility)
  (export define-structure extend-syntax)
  (import (rnrs))

  ;; A structure is a vector that starts with its name.
  (define-syntax define-structure
    (lambda (form)
      (define (spelled context . parts)
        (datum->syntax context
          (string->symbol
            (apply string-append
                   (map (lambda (part) (if (string? part) part (symbol->string (syntax->datum part)))) parts)))))
      (define (field-procedures name fields index)
        (if (null? fields)
            '()
            (cons* #`(define (#,(spelled name name "-" (car fields)) structure) (vector-ref structure #,index))
                   #`(define (#,(spelled name "set-" name "-" (car fields) "!") structure value)
                       (vector-set! structure #,index value))
                   (field-procedures name (cdr fields) (+ index 1)))))
      (syntax-case form ()
        [(_ (name given ...)) #'(define-structure (name given ...) ())]
        [(_ (name given ...) ([computed init] ...))
         (for-all identifier? #'(name given ... computed ...))
         #`(begin
             (define (#,(spelled #'name "make-" #'name) given ...)
               (let* ([computed init] ...) (vector 'name given ... computed ...)))
             (define (#,(spelled #'name #'name "?") object)
               (and (vector? object)
                    (= (vector-length object) #,(length #'(name given ... computed ...)))
                    (eq? (vector-ref object 0) 'name)))
             #,@(field-procedures #'name #'(given ... computed ...) 1))]
        [_ (syntax-violation #f "expected (define-structure (name field ...) ((field init) ...))" form)])))

  ;; The transformer works on plain data and gives its whole output the context of the use, so it is not hygienic.
  ;; In fenders and `with` expressions, quoted data are templates.
  (define-syntax extend-syntax
    (lambda (form)
      (define (named? part name)
        (and (identifier? part) (eq? (syntax->datum part) name)))

      (define (with-form? template)
        (syntax-case template ()
          [(head ([pattern expression] ...) body) (named? #'head 'with)]
          [_ #f]))

      (define (mentions-with? template)
        (or (with-form? template)
            (syntax-case template ()
              [(head . tail) (or (mentions-with? #'head) (mentions-with? #'tail))]
              [_ #f])))

      (define (identifiers-in part)
        (syntax-case part ()
          [(head . tail) (append (identifiers-in #'head) (identifiers-in #'tail))]
          [#(element ...) (identifiers-in #'(element ...))]
          [_ (if (and (identifier? part) (not (named? part '...))) (list part) '())]))

      (define (member-identifier? name names)
        (exists (lambda (other) (bound-identifier=? name other)) names))

      (define (code expression variables)
        (syntax-case expression (quote)
          [(quote template) #`(syntax->datum #,(builder #'template variables))]
          [(part ...) (map (lambda (part) (code part variables)) #'(part ...))]
          [_ expression]))

      (define (builder template variables)
        (syntax-case template ()
          [_ (not (mentions-with? template)) #`(syntax #,template)]
          [(_ ([pattern expression] ...) body)
           (with-form? template)
           (with-syntax ([(value ...) (map (lambda (part) (code part variables)) #'(expression ...))])
             #`(with-syntax ([pattern value] ...)
                 #,(builder #'body (append (identifiers-in #'(pattern ...)) variables))))]
          [(head dots . tail)
           (named? #'dots '...)
           #`(append #,(repeater #'head variables) #,(builder #'tail variables))]
          [(head . tail) #`(cons #,(builder #'head variables) #,(builder #'tail variables))]))

      ;; Builds TEMPLATE once for each match of the pattern variables in it.
      (define (repeater template variables)
        (let ([used (fold-left (lambda (used name)
                                 (if (and (member-identifier? name variables) (not (member-identifier? name used)))
                                     (cons name used)
                                     used))
                               '() (identifiers-in template))])
          #`(map (lambda (match) (with-syntax ([#,used match]) #,(builder template variables)))
                 (syntax (#,used (... ...))))))

      (define (clause rule keys)
        (syntax-case rule ()
          [(pattern template) (clause #'(pattern #t template) keys)]
          [((_ . pattern) fender template)
           (let ([variables (remp (lambda (name) (member-identifier? name keys)) (identifiers-in #'pattern))])
             #`[(keyword . pattern)
                #,(code #'fender variables)
                (datum->syntax #'keyword (syntax->datum #,(builder #'template variables)))])]
          [_ (syntax-violation #f "expected a clause (pattern [fender] template)" form rule)]))

      (syntax-case form ()
        [(_ (name key ...) rule ...)
         (for-all identifier? #'(name key ...))
         #`(define-syntax name
             (lambda (use)
               (syntax-case use (name key ...)
                 #,@(map (lambda (rule) (clause rule #'(name key ...))) #'(rule ...)))))]
        [_ (syntax-violation #f "expected (extend-syntax (name key ...) clause ...)" form)]))))
