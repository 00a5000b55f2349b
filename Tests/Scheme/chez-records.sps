#!r6rs
;;; Chez Scheme's additions to records.
(import (chezscheme) (prefix (chezscheme csv7) old:) (only (scheme csv7) record-field-accessor) (testing))

(define-record crate (width (immutable depth)) ([area (* width depth)]))
(define-record chest crate ((unsigned-8 locks)) ([label (list locks)])
  ([constructor new-chest] [predicate is-chest?] [prefix "chest."]))

(let ([c (new-chest 2 3 -1)])
  (set-crate-width! c 9)
  (check (list (crate? c) (is-chest? (make-crate 1 1)) (crate-width c) (crate-area c)) '(#t #f 9 6))
  (check (list (chest.locks c) (chest.label c)) '(255 (-1)))
  (check-raises (set-chest.locks! c 256) assertion-violation?)
  (check-raises ((record-mutator (type-descriptor chest) 0) c 'many) assertion-violation?)
  (check-raises (new-chest 1 1 1.5) assertion-violation?)
  (check (list (record? c) (r6rs:record? c) (record? c (type-descriptor crate)) (record? 1 (type-descriptor crate)))
         '(#t #t #t #f))
  (check (record-instance? (make-crate 1 1) (type-descriptor chest)) #f)
  (check (eq? (old:record-type-descriptor c) (csv7:record-type-descriptor c)) #t))

(define-record sample ((float ratio) (integer-8 step) (boolean on?) (immutable unsigned-64 total)))
(let ([s (make-sample 0.1 200 'yes -1)])
  (check (list (sample-ratio s) (sample-step s) (sample-on? s) (sample-total s))
         (list 0.10000000149011612 -56 #t (- (expt 2 64) 1))))

;; A subtype by the R6RS form keeps the checks.
(define-record-type tagged (parent sample) (fields tag))
(check (sample-step (make-tagged 1.0 255 #f 0 'tag)) -1)

(define (local-type) (define-record local ()) (type-descriptor local))
(check (eq? (local-type) (local-type)) #t)

(define chest-type (type-descriptor chest))
(check (old:record-type-name chest-type) "chest")
(check (old:record-type-field-names chest-type) '(width depth area locks label))
(check (list-ref (old:record-type-field-decls chest-type) 3) '(mutable unsigned-8 locks))
(check (map (lambda (field) (old:record-field-mutable? chest-type field)) '(0 depth)) '(#t #f))
(check ((record-field-accessor chest-type 'area) (new-chest 2 3 0)) 6)
(check (old:record-field-accessible? chest-type 'area) #t)
(check-raises (old:record-field-accessor chest-type 'lid) assertion-violation?)
(check-raises (old:record-field-mutator chest-type 'depth) assertion-violation?)

(let* ([name (gensym "jar")]
       [jar (make-record-type name '(lid (immutable double volume)))]
       [pot (make-record-type jar "pot" '(lid))]
       [p ((record-constructor pot) 'outer 1.5 'inner)])
  (check (list (eq? (record-type-symbol jar) name) (gensym? (old:record-type-symbol pot))) '(#t #t))
  (check (eq? jar (make-record-type name '(lid (immutable double volume)))) #t)
  (check-raises (make-record-type name '(lid)) assertion-violation?)
  ((old:record-field-mutator pot 0) p 'changed)
  (check (map (lambda (field) ((old:record-field-accessor pot field) p)) '(0 lid volume)) '(changed inner 1.5))
  (check-raises ((record-constructor jar) 'lid 1) assertion-violation?))
(check-raises (make-record-type 'jar '()) assertion-violation?)
(check-raises (make-record-type "jar" '((wooden lid))) assertion-violation?)

(let ([type (make-record-type-descriptor 'row #f #f #f #f '(3 . 2))])
  (check (map (lambda (index) (record-field-mutable? type index)) '(0 1 2)) '(#f #t #f))
  (check (record-constructor-descriptor? (make-record-constructor-descriptor type #f #f)) #t)
  (check (record? ((r6rs:record-constructor (make-record-constructor-descriptor type #f #f)) 1 2 3) type) #t))

(define (define-strictly form)
  (parameterize ([require-nongenerative-clause #t])
    (eval `(let () ,form (record-type-generative? (record-type-descriptor t))) (environment '(chezscheme)))))
(check (define-strictly '(define-record-type t (nongenerative #f))) #t)
(check-raises (define-strictly '(define-record-type t)) syntax-violation?)

;;; Writers and readers

(define (written-by writer record)
  (call-with-string-output-port (lambda (port) (writer record port write))))
(record-reader 'old-crate (type-descriptor crate))
(check (list (record-reader (type-descriptor crate)) (record-reader 'old-crate))
       (list 'old-crate (type-descriptor crate)))
(check (written-by (record-writer (type-descriptor crate)) (make-crate 2 3)) "#[old-crate 2 3 6]")
(record-reader (type-descriptor crate) #f)
(check (record-reader 'old-crate) #f)
(record-writer (type-descriptor crate) (lambda (r port write) (write (crate-area r) port)))
(check (written-by (record-writer chest-type) (new-chest 2 3 0)) "6")
(check (parameterize ([print-record #f]) (print-record)) #f)

;;; Equality

(define-record-type link (fields value (mutable next)))
(define-record-type sublink (parent link))
(define link-type (record-type-descriptor link))
(define (chain length) (fold-left (lambda (next n) (make-link n (list next))) #f (iota length)))
(define (ring) (let ([l (make-link 1 #f)]) (link-next-set! l (vector (box l))) l))

(check (equal? (chain 1) (chain 1)) #f)
(record-type-equal-procedure link-type
  (lambda (a b same?) (and (same? (link-value a) (link-value b)) (same? (link-next a) (link-next b)))))
(check (= (equal-hash (chain 2)) (equal-hash (chain 2))) #t)
(record-type-hash-procedure link-type (lambda (l hash) (+ (hash (link-value l)) (hash (link-next l)))))
(check (list (equal? (chain 20000) (chain 20000)) (equal? (chain 3) (chain 4)) (equal? (ring) (ring))) '(#t #f #t))
(check (= (equal-hash (ring)) (equal-hash (ring))) #t)
(check (length (member (make-sublink 1 2) (list 0 (make-link 1 2)))) 1)
(check (eq? (record-equal-procedure (make-link 1 2) (make-sublink 1 2)) (record-type-equal-procedure link-type)) #t)
(check (eq? (record-hash-procedure (make-sublink 1 2)) (record-type-hash-procedure link-type)) #t)
(check (record-equal-procedure (make-link 1 2) (make-crate 1 2)) #f)
(let ([table (make-hashtable equal-hash equal?)])
  (hashtable-set! table (list (chain 30)) 'found)
  (check (hashtable-ref table (list (chain 30)) #f) 'found))
(check (parameterize ([default-record-equal-procedure (lambda (a b same?) (same? (crate-area a) (crate-area b)))]
                      [default-record-hash-procedure (lambda (r hash) (hash (crate-area r)))])
         (list (equal? (make-crate 2 3) (make-crate 3 2)) (equal? (make-crate 1 1) (chain 1))
               (= (equal-hash (make-crate 2 3)) (equal-hash (make-crate 3 2)))))
       '(#t #f #t))
(check (equal? (make-crate 2 3) (make-crate 2 3)) #f)
(record-type-equal-procedure link-type (lambda (a b same?) (raise 'refused)))
(check-raises (equal? (chain 1) (chain 1)) symbol?)
(check-raises (record-type-hash-procedure link-type 5) assertion-violation?)

;; The procedures of a constant type are compiled inline.
(let ()
  (define-syntax derived
    (lambda (form) #`'#,(make-record-type (make-record-type "base" '(a)) "derived" '(b (immutable c) (double d)))))
  (define type (derived))
  (define make-base (record-constructor (record-type-parent type)))
  (define item ((record-constructor type) 1 2 3 4.0))
  ((record-mutator type 0) item 'two)
  (check (list ((record-accessor type 0) item) ((record-accessor type 1) item)) '(two 3))
  (check (map (record-predicate type) (list item (make-base 1) 0)) '(#t #f #f))
  (check-raises ((record-accessor type 0) (make-base 1)) (lambda (c) (eq? (condition-who c) 'derived-b)))
  (check-raises (record-accessor type 3) assertion-violation?)
  (check-raises (record-mutator type 1) assertion-violation?)
  (check-raises ((record-mutator type 2) item 'wrong) assertion-violation?)
  (check (list (csv7:record-type-name type) (csv7:record-type-field-names type)) '("derived" (a b c d)))
  (check (csv7:record-type-symbol type) (record-type-uid type))
  (check (list-ref (csv7:record-type-field-decls type) 3) '(mutable double d))
  (check (list (csv7:record-field-accessible? type 'c) (csv7:record-field-mutable? type 'c)) '(#t #f))
  ((csv7:record-field-mutator type 'a) item 'one)
  (check ((csv7:record-field-accessor type 'a) item) 'one))

(finish)
