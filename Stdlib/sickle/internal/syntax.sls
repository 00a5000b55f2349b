#!chezscheme
;;; Templates with holes, and the conveniences built on syntax-case.
(library (sickle internal syntax)
  (export quasiquote unquote unquote-splicing quasisyntax unsyntax unsyntax-splicing with-syntax identifier-syntax)
  (import (sickle internal core) (sickle internal derived))

  (define-auxiliary-keywords unquote unquote-splicing unsyntax unsyntax-splicing)

  (define-syntax with-syntax
    (syntax-rules ()
      [(_ ([pattern expression]) body1 body2 ...) (syntax-case expression () [pattern (let () body1 body2 ...)])]
      [(_ ([pattern expression] ...) body1 body2 ...)
       (syntax-case (list expression ...) () [(pattern ...) (let () body1 body2 ...)])]))

  (define-syntax identifier-syntax
    (syntax-rules (set!)
      [(_ template)
       (lambda (form)
         (syntax-case form ()
           [(_ . operands) #'(template . operands)]
           [_ #'template]))]
      [(_ [keyword template] [(set! target value) assignment])
       (make-variable-transformer
         (lambda (form)
           (syntax-case form (set!)
             [(set! target value) #'assignment]
             [(set! . operands) (syntax-violation #f "the assignment does not match the keyword's pattern" form)]
             [(keyword . operands) #'(template . operands)]
             [keyword #'template])))]))

  ;; Each walker returns an expression that builds its part of the template, or `literal` if the part has no hole
  ;; and so can stay a constant. LEVEL counts the inner quasiquotes around the part.
  (define-syntax quasiquote
    (lambda (form)
      (define literal (list 'literal))

      (define (expression built template)
        (if (eq? built literal) (list #'quote template) built))

      (define (join built-head head built-tail tail)
        (if (and (eq? built-head literal) (eq? built-tail literal))
            literal
            (list #'cons (expression built-head head) (expression built-tail tail))))

      (define (insert operands rest)
        (syntax-case operands ()
          [() rest]
          [(operand . others) (list #'cons #'operand (insert #'others rest))]))

      ;; The last list is shared, as by append.
      (define (splice operands built-tail tail)
        (syntax-case tail ()
          [() (cons #'append operands)]
          [_ (cons #'append (append operands (list (expression built-tail tail))))]))

      (define (walk-element head built-tail tail level)
        (syntax-case head (unquote unquote-splicing)
          [(unquote operand ...) (eqv? level 0) (insert #'(operand ...) (expression built-tail tail))]
          [(unquote-splicing operand ...) (eqv? level 0) (splice #'(operand ...) built-tail tail)]
          [_ (join (walk head level) head built-tail tail)]))

      ;; Unlike a list, a vector has no tail that could itself be an unquote form.
      (define (walk-elements elements level)
        (syntax-case elements ()
          [() literal]
          [(head . tail) (walk-element #'head (walk-elements #'tail level) #'tail level)]))

      (define (walk-operands template level)
        (syntax-case template ()
          [(keyword . operands) (join literal #'keyword (walk #'operands level) #'operands)]))

      (define (walk template level)
        (syntax-case template (quasiquote unquote unquote-splicing)
          [(unquote operand) (eqv? level 0) #'operand]
          [(unquote-splicing operand)
           (eqv? level 0)
           (syntax-violation #f "unquote-splicing must be an element of a list or vector" form template)]
          [(unquote . _) (> level 0) (walk-operands template (- level 1))]
          [(unquote-splicing . _) (> level 0) (walk-operands template (- level 1))]
          [(quasiquote _) (walk-operands template (+ level 1))]
          [(head . tail) (walk-element #'head (walk #'tail level) #'tail level)]
          [#(element ...)
           (let ([built (walk-elements #'(element ...) level)])
             (if (eq? built literal) literal (list #'list->vector built)))]
          [#&content (let ([built (walk #'content level)]) (if (eq? built literal) literal (list #'box built)))]
          [_ literal]))

      (syntax-case form ()
        [(_ template) (expression (walk #'template 0) #'template)]
        [_ (syntax-violation #f "expected exactly one template" form)])))

  ;; Each hole becomes a fresh pattern variable, which with-syntax binds around an ordinary template. A part with no
  ;; hole is kept as it is, with its source position.
  (define-syntax quasisyntax
    (lambda (form)
      (define bindings '())
      (define holes-seen 0)

      ;; Returns what stands for OPERAND in the template: (variable), or (variable ...) if it is spliced.
      (define (hole! operand spliced?)
        (let* ([variable (car (generate-temporaries '(hole)))]
               [elements (if spliced? (list variable #'(... ...)) (list variable))])
          (set! bindings (cons (list (if spliced? elements variable) operand) bindings))
          elements))

      (define (holes! operands spliced?)
        (set! holes-seen (+ holes-seen 1))
        (syntax-case operands ()
          [() '()]
          [(operand . others)
           (let ([elements (hole! #'operand spliced?)])
             (append elements (holes! #'others spliced?)))]))

      ;; Returns the list of elements that replace ELEMENT.
      (define (walk-element element level)
        (syntax-case element (unsyntax unsyntax-splicing)
          [(unsyntax operand ...) (eqv? level 0) (holes! #'(operand ...) #f)]
          [(unsyntax-splicing operand ...) (eqv? level 0) (holes! #'(operand ...) #t)]
          [_ (list (walk element level))]))

      (define (walk-elements elements level)
        (syntax-case elements ()
          [() '()]
          [(head . tail) (let ([first (walk-element #'head level)]) (append first (walk-elements #'tail level)))]))

      (define (walk-operands template level)
        (syntax-case template ()
          [(keyword . operands) (cons #'keyword (walk #'operands level))]))

      (define (rebuild template level)
        (syntax-case template (quasisyntax unsyntax unsyntax-splicing)
          [(unsyntax operand) (eqv? level 0) (car (holes! #'(operand) #f))]
          [(unsyntax-splicing operand)
           (eqv? level 0)
           (syntax-violation #f "unsyntax-splicing must be an element of a list or vector" form template)]
          [(unsyntax . _) (> level 0) (walk-operands template (- level 1))]
          [(unsyntax-splicing . _) (> level 0) (walk-operands template (- level 1))]
          [(quasisyntax _) (walk-operands template (+ level 1))]
          [(head . tail) (let ([first (walk-element #'head level)]) (append first (walk #'tail level)))]
          [#(element ...) (list->vector (walk-elements #'(element ...) level))]
          [#&content (box (walk #'content level))]
          [_ template]))

      (define (walk template level)
        (let* ([before holes-seen] [rebuilt (rebuild template level)])
          (if (eqv? before holes-seen) template rebuilt)))

      (syntax-case form ()
        [(_ template)
         (let ([filled (list #'syntax (walk #'template 0))])
           (if (null? bindings) filled (list #'with-syntax (reverse bindings) filled)))]
        [_ (syntax-violation #f "expected exactly one template" form)]))))
