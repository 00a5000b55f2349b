#!r6rs
;;; Expands the forms that follow a path through an ftype, into address arithmetic and a load or a store.
(library (sickle internal chez foreign access)
  (export expand-address-of expand-ref expand-set expand-word-operation require-counted-ftype)
  (import (rnrs)
          (only (sickle internal core)
                $foreign-kind $foreign-offset $foreign-index $foreign-reachable $foreign-load $foreign-store!
                $foreign-integer $foreign-insert-bits $foreign->signed $foreign->unsigned $foreign->unsigned-64
                $ftype-address $make-ftype-pointer)
          (sickle internal chez foreign ftypes) (sickle internal chez foreign signatures)
          (sickle internal chez foreign scalars) (sickle internal chez foreign calls))

  ;; Where a path ends: OFFSET bytes past the value of BASE. BIT-FIELD, if any, is a field of the bits type TYPE.
  (define-record-type spot (fields base offset type bit-field))

  (define (address spot)
    (if (zero? (spot-offset spot)) (spot-base spot) #`($foreign-offset #,(spot-base spot) #,(spot-offset spot) 1)))

  (define (reachable spot who) #`($foreign-reachable #,(address spot) #,(quoted who)))

  ;; The element INDEX of a row of TYPE. A COUNT of zero sets no bounds.
  (define (element form who base offset type index count)
    (cond [(or (spelled? index '*) (eqv? (syntax->datum index) 0)) (make-spot base offset type #f)]
          [(eq? (ftype-kind type) 'function) (syntax-violation #f "a function has no size to index by" form index)]
          [else (let ([checked #`($foreign-index #,index #,count #,(quoted who))])
                  (make-spot #`($foreign-offset #,base #,checked #,(ftype-size type)) offset type #f))]))

  (define (step form who spot accessor)
    (let* ([type (spot-type spot)] [details (ftype-details type)] [base (spot-base spot)] [offset (spot-offset spot)])
      (define (field-among fields)
        (or (and (not (spelled? accessor '_)) (assq (syntax->datum accessor) fields))
            (syntax-violation #f "the ftype has no such field" form accessor)))
      (case (and (not (spot-bit-field spot)) (ftype-kind type))
        [(struct union)
         (let ([field (field-among details)])
           (make-spot base (+ offset (cadr field)) (ftype-part type (caddr field)) #f))]
        [(array) (element form who base offset (ftype-part type (cadr details)) accessor (car details))]
        [(pointer)
         (element form who #`($foreign-load #,(reachable spot who) 8) 0 (ftype-part type (car details)) accessor 0)]
        [(bits) (make-spot base offset type (field-among (cdr details)))]
        [else (syntax-violation #f "the path has already reached a value with no parts" form accessor)])))

  ;; OPERANDS are those of FORM up to the optional index.
  (define (follow form who operands)
    (syntax-case operands ()
      [(name path pointer) (follow form who #'(name path pointer 0))]
      [(name (accessor ...) pointer index)
       (let* ([type (require-ftype form #'name)]
              [base #`($ftype-address pointer #,(ftype-descriptor type) #,(quoted who))])
         (fold-left (lambda (spot accessor) (step form who spot accessor))
                    (element form who base 0 type #'index 0)
                    #'(accessor ...)))]
      [_ (syntax-violation #f "expected an ftype's name, a list of accessors, a pointer and perhaps an index" form)]))

  (define (operands-of form)
    (syntax-case form ()
      [(_ . operands) #'operands]
      [_ '()]))

  (define (pointer-to type address) #`($make-ftype-pointer #,(ftype-descriptor type) #,address))

  (define (not-scalar form)
    (syntax-violation #f "the path must end at a number or a pointer; ftype-&ref gives the address of a part" form))

  (define (expand-address-of form)
    (let ([spot (follow form 'ftype-&ref (operands-of form))])
      (when (spot-bit-field spot) (syntax-violation #f "a bit field has no address" form))
      (pointer-to (spot-type spot) (address spot))))

  (define (extract-bits word name signed? shift width)
    (let ([low #`(fxarithmetic-shift-right #,word #,shift)])
      (cond [signed? #`($foreign->signed #,low #,width)]
            [(= width 64) #`($foreign->unsigned-64 #,low)]
            [else #`($foreign->unsigned #,low #,width)])))

  (define (expand-ref form)
    (let* ([spot (follow form 'ftype-ref (operands-of form))]
           [type (spot-type spot)]
           [details (ftype-details type)]
           [at (reachable spot 'ftype-ref)])
      (case (ftype-kind type)
        [(scalar) (load-scalar at (car details) (cadr details))]
        [(pointer) (pointer-to (ftype-part type (car details)) #`($foreign-load #,at 8))]
        [(function) (procedure-expression form (vector-ref (ftype-entry type) 0) (function-signature type) at)]
        [else
         (apply extract-bits (load-bits at (ftype-size type) (and (spot-bit-field spot) (car details)))
                (or (spot-bit-field spot) (not-scalar form)))])))

  (define (expand-set form)
    (syntax-case form ()
      [(_ operand ... new-value)
       (let* ([spot (follow form 'ftype-set! #'(operand ...))]
              [type (spot-type spot)]
              [details (ftype-details type)]
              [place (quoted 'ftype-set!)])
         (define (store-field name signed? shift width)
           (let ([size (ftype-size type)] [big-endian? (car details)])
             (store-bits #'at size big-endian?
                         #`($foreign-insert-bits #,(load-bits #'at size big-endian?)
                                                 ($foreign-integer value #,width #,place) #,shift #,width))))
         #`(let* ([value new-value] [at #,(reachable spot 'ftype-set!)])
             #,(case (ftype-kind type)
                 [(scalar) (store-scalar #'at (car details) (cadr details) #'value place)]
                 [(pointer)
                  #`($foreign-store!
                      at 8 ($ftype-address value #,(ftype-descriptor (ftype-part type (car details))) #,place))]
                 [else (apply store-field (or (spot-bit-field spot) (not-scalar form)))])))]
      [_ (syntax-violation #f "expected an ftype's name, a list of accessors, a pointer and a value" form)]))

  (define (word? type)
    (and (eq? (ftype-kind type) 'scalar)
         (= (ftype-size type) 8)
         (memq ($foreign-kind (car (ftype-details type))) '(signed unsigned))
         (not (cadr (ftype-details type)))))

  (define (expand-word-operation form who operation . arguments)
    (let ([spot (follow form who (operands-of form))])
      (unless (word? (spot-type spot))
        (syntax-violation #f "the path must end at a word-sized integer of native endianness" form))
      #`(#,operation #,(reachable spot who) #,@arguments)))

  (define (starts-with-word? type)
    (let ([details (ftype-details type)])
      (define (field-counts? field) (starts-with-word? (ftype-part type (caddr field))))
      (case (ftype-kind type)
        [(struct) (and (pair? details) (field-counts? (car details)))]
        [(union) (exists field-counts? details)]
        [(array) (starts-with-word? (ftype-part type (cadr details)))]
        [else (word? type)])))

  ;; A type that starts with a reference count.
  (define (require-counted-ftype form name)
    (let ([type (require-ftype form name)])
      (unless (starts-with-word? type)
        (syntax-violation #f "the first field must be a word-sized integer of native endianness" form name))
      type)))
