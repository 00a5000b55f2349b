#!r6rs
;;; Gauche's vector procedures, and its generic access to sequences. See docs/libraries/gauche-and-guile.md.
(library (gauche vector)
  (export vector? make-vector vector vector-length vector-ref vector-set! list->vector vector-copy
          <list> <string> <vector> size-of ref coerce-to
          (rename (r7rs:vector->list vector->list) (r7rs:vector-fill! vector-fill!)))
  (import (rename (rnrs) (vector-ref r6rs:vector-ref)) (sickle internal arguments)
          (only (sickle internal core) r7rs:vector->list r7rs:vector-fill! vector-copy))

  (define (in-range? who index size)
    (< -1 (check-argument who exact-integer? index "an exact integer") size))

  (define vector-ref
    (case-lambda
      [(items index) (r6rs:vector-ref items index)]
      [(items index fallback)
       (check-argument 'vector-ref vector? items "a vector")
       (if (in-range? 'vector-ref index (vector-length items)) (r6rs:vector-ref items index) fallback)]))

  (define (not-a-sequence who object)
    (assertion-violation who "not a list, a vector or a string" object))

  (define (size who sequence)
    (cond [(vector? sequence) (vector-length sequence)]
          [(string? sequence) (string-length sequence)]
          [(list? sequence) (length sequence)]
          [else (not-a-sequence who sequence)]))

  (define (size-of sequence)
    (size 'size-of sequence))

  (define (element sequence index when-absent)
    (cond [(not (in-range? 'ref index (size 'ref sequence))) (when-absent)]
          [(vector? sequence) (r6rs:vector-ref sequence index)]
          [(string? sequence) (string-ref sequence index)]
          [else (list-ref sequence index)]))

  (define ref
    (case-lambda
      [(sequence index)
       (element sequence index (lambda () (assertion-violation 'ref "index out of range" index sequence)))]
      [(sequence index fallback) (element sequence index (lambda () fallback))]))

  (define-record-type class
    (nongenerative gauche:class)
    (sealed #t)
    (fields name from-list))

  (define (characters->string items)
    (for-each (lambda (item) (check-argument 'coerce-to char? item "a character")) items)
    (list->string items))

  (define <list> (make-class '<list> values))
  (define <vector> (make-class '<vector> list->vector))
  (define <string> (make-class '<string> characters->string))

  (define (coerce-to target sequence)
    ((class-from-list (check-argument 'coerce-to class? target "<list>, <vector> or <string>"))
     (cond [(vector? sequence) (vector->list sequence)]
           [(string? sequence) (string->list sequence)]
           [(list? sequence) (map values sequence)]
           [else (not-a-sequence 'coerce-to sequence)]))))
