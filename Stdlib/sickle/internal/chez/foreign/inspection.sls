#!r6rs
;;; Foreign objects and their types as s-expressions. (sickle internal chez foreign ftypes) describes the entries.
(library (sickle internal chez foreign inspection)
  (export ftype-pointer-ftype ftype-pointer->sexpr)
  (import (rnrs) (rnrs mutable-pairs)
          (only (sickle internal core)
                foreign-address-name $ftype-pointer-type $ftype-address $ftype-entry $ftype-group $foreign-readable?
                $foreign-load $foreign-swap $foreign-decode $foreign-offset $foreign->signed $foreign->unsigned
                $foreign->unsigned-64))

  (define (size-of type) (vector-ref ($ftype-entry type) 3))
  (define (kind-of type) (vector-ref ($ftype-entry type) 5))
  (define (details-of type) (vector-ref ($ftype-entry type) 6))
  (define (part type index) (vector-ref ($ftype-group type) index))

  (define (ftype-pointer-ftype pointer)
    (vector-ref ($ftype-entry ($ftype-pointer-type pointer 'ftype-pointer-ftype)) 2))

  (define (with-bits type address big-endian? receive)
    (let ([size (size-of type)])
      (if ($foreign-readable? address size)
          (let ([bits ($foreign-load address size)]) (receive (if big-endian? ($foreign-swap bits size) bits)))
          'invalid)))

  (define (named-fields fields value-of)
    (map (lambda (field) (list (car field) (if (eq? (car field) '_) '_ (apply value-of (cdr field))))) fields))

  (define (bit-field word signed? shift width)
    (let ([low (fxarithmetic-shift-right word shift)])
      (if signed? ($foreign->signed low width) ($foreign->unsigned-64 ($foreign->unsigned low width)))))

  (define (ftype-pointer->sexpr pointer)
    ;; For each address, the types that have been followed to it, with their s-expressions: pointers may form cycles.
    (define followed (make-eqv-hashtable))
    (define (follow type address)
      (cond [(assq type (hashtable-ref followed address '())) => cdr]
            [else
             (let ([result (list '* #f)])
               (hashtable-update! followed address (lambda (known) (cons (cons type result) known)) '())
               (set-car! (cdr result) (describe type address))
               result)]))
    (define (describe type address)
      (let ([details (details-of type)] [kind (kind-of type)])
        (case kind
          [(scalar) (with-bits type address (cadr details) (lambda (bits) ($foreign-decode (car details) bits)))]
          [(struct union)
           (cons kind (named-fields details
                                    (lambda (offset index)
                                      (describe (part type index) ($foreign-offset address offset 1)))))]
          [(array)
           (let ([element (part type (cadr details))])
             (do ([i (- (car details) 1) (- i 1)]
                  [items '() (cons (describe element ($foreign-offset address i (size-of element))) items)])
                 ((< i 0) (cons* 'array (car details) items))))]
          [(pointer)
           (with-bits type address #f
                      (lambda (target) (if (zero? target) 'null (follow (part type (car details)) target))))]
          [(bits)
           (cons kind (named-fields (cdr details)
                                    (lambda field
                                      (with-bits type address (car details)
                                                 (lambda (word) (apply bit-field word field))))))]
          [else (list 'function (or (foreign-address-name address) ($foreign->unsigned-64 address)))])))
    (let ([type ($ftype-pointer-type pointer 'ftype-pointer->sexpr)])
      (describe type ($ftype-address pointer type 'ftype-pointer->sexpr)))))
