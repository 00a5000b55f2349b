#!r6rs
;;; Foreign types as transformers see them. Programs do not call this.
;;;
;;; A type's name is bound statically to (ftype TABLE INDEX), and the keyword TABLE to (GROUP ROW ...), where the
;;; variable GROUP holds the run-time types of one define-ftype, a type for each row. A row is another row's index,
;;; (import TABLE INDEX), (scalar NAME BIG-ENDIAN?), or an entry, which the run-time type keeps too:
;;;   #(NAME PARENT SOURCE SIZE ALIGNMENT KIND DETAILS)
;;; PARENT is the index of its first part, or #f. DETAILS depend on KIND:
;;;   scalar         (NAME BIG-ENDIAN?)
;;;   struct, union  ((FIELD OFFSET INDEX) ...)
;;;   array          (LENGTH INDEX)
;;;   pointer        (INDEX)
;;;   bits           (BIG-ENDIAN? (FIELD SIGNED? SHIFT WIDTH) ...)
;;;   function       (CONVENTIONS RESULT PARAMETER ...), where a type is a symbol, (* . INDEX) or (& . INDEX)
(library (sickle internal chez foreign ftypes)
  (export make-ftype ftype? ftype-table ftype-index ftype-entry ftype-kind ftype-size ftype-alignment
          ftype-details ftype-descriptor ftype-part scalar-ftype find-ftype require-ftype quoted spelled?)
  (import (rnrs)
          (only (sickle internal core)
                $static-value $foreign-kind $scalar-ftype $scalar-ftype-number foreign-sizeof foreign-alignof))

  ;; TABLE and INDEX are #f for a scalar. DESCRIPTOR is an expression for the run-time type.
  (define-record-type ftype (fields table index entry descriptor))

  (define (ftype-size type) (vector-ref (ftype-entry type) 3))
  (define (ftype-alignment type) (vector-ref (ftype-entry type) 4))
  (define (ftype-kind type) (vector-ref (ftype-entry type) 5))
  (define (ftype-details type) (vector-ref (ftype-entry type) 6))

  (define (quoted datum) #`(quote #,(datum->syntax #'here datum)))

  ;; The words of the ftype language are known by their spelling, as in Chez.
  (define (spelled? form . names)
    (and (identifier? form) (memq (syntax->datum form) names) #t))

  (define (scalar-ftype name big-endian?)
    (let* ([size (foreign-sizeof name)] [big-endian? (and big-endian? (> size 1))])
      (make-ftype #f #f
                  (vector name #f name size (foreign-alignof name) 'scalar (list name big-endian?))
                  #`($scalar-ftype #,($scalar-ftype-number name big-endian?) #,size))))

  (define (table-ref table index)
    (syntax-case ($static-value table) ()
      [(group row ...)
       (let ([row (list-ref #'(row ...) index)])
         (syntax-case row ()
           [(tag other position) (spelled? #'tag 'import) (table-ref #'other (syntax->datum #'position))]
           [(tag name big-endian?) (scalar-ftype (syntax->datum #'name) (syntax->datum #'big-endian?))]
           [_ (let ([datum (syntax->datum row)])
                (if (vector? datum)
                    (make-ftype table index datum #`(vector-ref group #,index))
                    (table-ref table datum)))]))]))

  ;; The type that an index in TYPE's details refers to.
  (define (ftype-part type index) (table-ref (ftype-table type) index))

  ;; The type that NAME stands for, or #f.
  (define (find-ftype name big-endian?)
    (and (identifier? name)
         (syntax-case ($static-value name) ()
           [(tag table index) (spelled? #'tag 'ftype) (table-ref #'table (syntax->datum #'index))]
           [_ (and ($foreign-kind (syntax->datum name)) (scalar-ftype (syntax->datum name) big-endian?))])))

  (define (require-ftype form name)
    (or (find-ftype name #f) (syntax-violation #f "not the name of an ftype" form name))))
