#!r6rs
;;; Expands define-ftype: lays each type out, and writes the table that (sickle internal chez foreign ftypes) reads.
(library (sickle internal chez foreign layout)
  (export expand-define-ftype)
  (import (rnrs) (only (sickle internal core) $static $define-ftypes $next-record-site)
          (sickle internal chez foreign ftypes) (sickle internal chez foreign signatures))

  ;; One use of define-ftype. NAMES pairs each of its names with a type, which has no entry until it is laid out.
  ;; ROWS, newest first, are entries and the types from elsewhere; before them comes a row for each name.
  (define-record-type definition (fields form table (mutable names) (mutable rows)))

  ;; What the enclosing forms say. NAME and SOURCE are #f except for a whole type.
  (define-record-type style (fields name source packed? big-endian?))

  (define (inner style) (make-style #f #f (style-packed? style) (style-big-endian? style)))

  (define (refuse definition message part) (syntax-violation #f message (definition-form definition) part))

  (define (add-row! definition row)
    (let ([rows (definition-rows definition)])
      (definition-rows-set! definition (cons row rows))
      (+ (length (definition-names definition)) (length rows))))

  (define (index-of definition type)
    (if (eq? (ftype-table type) (definition-table definition)) (ftype-index type) (add-row! definition type)))

  (define (lookup definition name big-endian?)
    (cond [(not (identifier? name)) #f]
          [(assp (lambda (own) (bound-identifier=? own name)) (definition-names definition)) => cdr]
          [else (find-ftype name big-endian?)]))

  (define (round-up size alignment) (* alignment (div (+ size alignment -1) alignment)))

  (define (natural? form) (let ([n (syntax->datum form)]) (and (fixnum? n) (>= n 0))))

  (define (field-names definition fields)
    (reverse
      (fold-left (lambda (seen field)
                   (let ([name (syntax->datum field)])
                     (unless (symbol? name) (refuse definition "expected the name of a field" field))
                     (when (and (memq name seen) (not (eq? name '_)))
                       (refuse definition "two fields have this name" field))
                     (cons name seen)))
                 '() fields)))

  ;; Each of the lay-out procedures returns the size, alignment, parent and details.
  (define (lay-out-fields definition union? packed? names types)
    (let ([alignment (fold-left max 1 (map ftype-alignment types))])
      (let next ([names names] [types types] [end 0] [fields '()])
        (if (null? types)
            (let ([fields (reverse fields)])
              (values (if packed? end (round-up end alignment))
                      alignment
                      (and (not union?) (pair? fields) (caddr (car fields)))
                      fields))
            (let* ([type (car types)]
                   [offset (cond [union? 0] [packed? end] [else (round-up end (ftype-alignment type))])])
              (next (cdr names) (cdr types) (max end (+ offset (ftype-size type)))
                    (cons (list (car names) offset (index-of definition type)) fields)))))))

  (define (lay-out-bits definition form big-endian? names signs widths)
    (define (signed? sign)
      (unless (spelled? sign 'signed 'unsigned) (refuse definition "expected signed or unsigned" sign))
      (spelled? sign 'signed))
    (define (width-of width)
      (unless (and (natural? width) (> (syntax->datum width) 0)) (refuse definition "expected a number of bits" width))
      (syntax->datum width))
    (let* ([widths (map width-of widths)] [total (apply + widths)] [size (div total 8)])
      (unless (and (= total (* 8 size)) (<= 1 size 8))
        (refuse definition "the bits must add up to a whole number of bytes, from one to eight" form))
      (values size (bitwise-and size (- size)) #f
              (cons big-endian?
                    (let next ([names names] [signs signs] [widths widths] [used 0])
                      (if (null? names)
                          '()
                          (let ([width (car widths)])
                            (cons (list (car names) (signed? (car signs))
                                        (if big-endian? (- total used width) used) width)
                                  (next (cdr names) (cdr signs) (cdr widths) (+ used width))))))))))

  ;; The type of a field or an element.
  (define (parse-embedded definition form style)
    (let ([type (parse definition form (inner style))])
      (cond [(not (ftype-entry type)) (refuse definition "only a pointer may refer to a type not yet defined" form)]
            [(eq? (ftype-kind type) 'function) (refuse definition "only a pointer may refer to a function" form)]
            [else type])))

  (define (parse definition form style)
    (define (restyled type packed? big-endian?)
      (parse definition type (make-style (style-name style) (or (style-source style) form) packed? big-endian?)))
    (define-syntax new-type
      (syntax-rules ()
        [(_ kind layout)
         (let-values ([(size alignment parent details) layout])
           (unless (fixnum? size) (refuse definition "this type is too large" form))
           (let ([entry (vector (or (style-name style) kind) parent (syntax->datum (or (style-source style) form))
                                size alignment kind details)])
             (make-ftype (definition-table definition) (add-row! definition entry) entry #f)))]))
    (syntax-case form ()
      [name
       (identifier? #'name)
       (or (lookup definition #'name (style-big-endian? style)) (refuse definition "not the name of an ftype" form))]
      [(word [field type] ...)
       (spelled? #'word 'struct 'union)
       (new-type (syntax->datum #'word)
                 (lay-out-fields definition (spelled? #'word 'union) (style-packed? style)
                                 (field-names definition #'(field ...))
                                 (map (lambda (type) (parse-embedded definition type style)) #'(type ...))))]
      [(word count type)
       (spelled? #'word 'array)
       (let* ([element (parse-embedded definition #'type style)] [index (index-of definition element)])
         (unless (natural? #'count) (refuse definition "expected the number of elements" #'count))
         (let ([count (syntax->datum #'count)])
           (new-type 'array
                     (values (* count (ftype-size element)) (ftype-alignment element) index (list count index)))))]
      [(word type)
       (spelled? #'word '*)
       (new-type 'pointer (values 8 8 #f (list (index-of definition (parse definition #'type (inner style))))))]
      [(word [field sign width] ...)
       (spelled? #'word 'bits)
       (new-type 'bits (lay-out-bits definition form (style-big-endian? style) (field-names definition #'(field ...))
                                     #'(sign ...) #'(width ...)))]
      [(word convention ... (parameter ...) result)
       (spelled? #'word 'function)
       (let ([signature (parse-signature (definition-form definition) #'(convention ...) #'(parameter ...) #'result
                                         (lambda (name) (lookup definition name #f)))])
         (new-type 'function
                   (values 0 1 #f (signature->details signature (lambda (type) (index-of definition type))))))]
      [(word type)
       (spelled? #'word 'packed 'unpacked)
       (restyled #'type (spelled? #'word 'packed) (style-big-endian? style))]
      [(word order type)
       (and (spelled? #'word 'endian) (spelled? #'order 'native 'big 'little 'swapped))
       (restyled #'type (style-packed? style)
                 (if (spelled? #'order 'swapped) (not (style-big-endian? style)) (spelled? #'order 'big)))]
      [_ (refuse definition "not an ftype" form)]))

  ;; Returns the index of the type that NAME now stands for.
  (define (define-one! definition name form)
    (let ([type (parse definition form (make-style (syntax->datum name) #f #f #f))])
      (unless (ftype-entry type) (refuse definition "only a pointer may refer to a type not yet defined" form))
      (definition-names-set! definition
                             (map (lambda (known) (if (eq? (car known) name) (cons name type) known))
                                  (definition-names definition)))
      (index-of definition type)))

  (define (row-syntax row)
    (cond [(not (ftype? row)) (datum->syntax #'here row)]
          [(ftype-table row) #`(import #,(ftype-table row) #,(ftype-index row))]
          [else (datum->syntax #'here (cons 'scalar (ftype-details row)))]))

  (define (indices items)
    (do ([i (- (length items) 1) (- i 1)] [all '() (cons i all)]) ((< i 0) all)))

  (define (expand form names types)
    (with-syntax ([(keyword group) (generate-temporaries '(table group))])
      (let* ([table #'keyword]
             [pending (map (lambda (name i) (cons name (make-ftype table i #f #f))) names (indices names))]
             [definition (make-definition form table pending '())]
             [roots (reverse (fold-left (lambda (roots name type) (cons (define-one! definition name type) roots))
                                        '() names types))]
             [rows (append roots (reverse (definition-rows definition)))])
        #`(begin
            (define-syntax #,table ($static (group #,@(map row-syntax rows))))
            (define group
              ($define-ftypes #,(quoted (list->vector (map (lambda (row) (and (not (ftype? row)) row)) rows)))
                              #,(quoted (vector 'ftypes ($next-record-site)))
                              #,@(map ftype-descriptor (filter ftype? rows))))
            #,@(map (lambda (name root) #`(define-syntax #,name ($static (ftype #,table #,root)))) names roots)))))

  (define (expand-define-ftype form)
    (syntax-case form ()
      [(_ name type) (identifier? #'name) (expand form (list #'name) (list #'type))]
      [(_ [name type] ...) (for-all identifier? #'(name ...)) (expand form #'(name ...) #'(type ...))]
      [_ (syntax-violation #f "expected (define-ftype name ftype) or (define-ftype [name ftype] ...)" form)])))
