#!r6rs
;;; The comparator type, and comparators for containers made from those for their elements. SRFI 128.
(library (sickle internal srfi comparators)
  (export comparator? make-comparator comparator-ordered? comparator-hashable? comparator-type-test-predicate
          comparator-equality-predicate comparator-ordering-predicate comparator-hash-function comparator-test-type
          comparator-check-type comparator-hash =? <? >? <=? >=? make-pair-comparator make-list-comparator
          make-vector-comparator mix-hashes)
  (import (rnrs) (sickle internal arguments) (only (sickle internal core) $require-procedure))

  ;; The ordering and the hash may be #f.
  (define-record-type (comparator new-comparator comparator?)
    (nongenerative sickle:comparator)
    (sealed #t)
    (opaque #t)
    (fields (immutable type-test type-test) (immutable equality equality) (immutable ordering ordering)
            (immutable hash hasher)))

  (define (checked who object) (check-argument who comparator? object "a comparator"))

  (define (make-comparator accepts? same? less? hash)
    (define (or-procedure placeholder f)
      (unless (eq? f placeholder) ($require-procedure 'make-comparator f))
      f)
    (when (and (eq? same? #t) (not less?))
      (assertion-violation 'make-comparator "an equality cannot be derived without an ordering" same?))
    (new-comparator (if (eq? (or-procedure #t accepts?) #t) (lambda (object) #t) accepts?)
                    (if (eq? (or-procedure #t same?) #t) (lambda (a b) (not (or (less? a b) (less? b a)))) same?)
                    (or-procedure #f less?)
                    (or-procedure #f hash)))

  (define (ordering-of who comparator)
    (or (ordering (checked who comparator))
        (lambda (a b) (assertion-violation who "the comparator has no ordering" comparator))))

  (define (hasher-of who comparator)
    (or (hasher (checked who comparator))
        (lambda (object) (assertion-violation who "the comparator has no hash function" comparator))))

  (define (comparator-ordered? comparator) (and (ordering (checked 'comparator-ordered? comparator)) #t))
  (define (comparator-hashable? comparator) (and (hasher (checked 'comparator-hashable? comparator)) #t))
  (define (comparator-type-test-predicate comparator) (type-test (checked 'comparator-type-test-predicate comparator)))
  (define (comparator-equality-predicate comparator) (equality (checked 'comparator-equality-predicate comparator)))
  (define (comparator-ordering-predicate comparator) (ordering-of 'comparator-ordering-predicate comparator))
  (define (comparator-hash-function comparator) (hasher-of 'comparator-hash-function comparator))
  (define (comparator-test-type comparator object) ((type-test (checked 'comparator-test-type comparator)) object))
  (define (comparator-hash comparator object) ((hasher-of 'comparator-hash comparator) object))

  (define (comparator-check-type comparator object)
    (unless ((type-test (checked 'comparator-check-type comparator)) object)
      (assertion-violation 'comparator-check-type "not of the comparator's type" object comparator))
    #t)

  (define-syntax define-relation
    (syntax-rules ()
      [(_ (name same? less? a b) holds?)
       (define (name comparator first second . more)
         (let ([same? (equality (checked 'name comparator))] [less? (ordering-of 'name comparator)])
           (let compare ([a first] [b second] [more more])
             (and holds? (or (null? more) (compare b (car more) (cdr more)))))))]))

  (define-relation (=? same? less? a b) (same? a b))
  (define-relation (<? same? less? a b) (less? a b))
  (define-relation (>? same? less? a b) (less? b a))
  (define-relation (<=? same? less? a b) (or (same? a b) (less? a b)))
  (define-relation (>=? same? less? a b) (or (same? a b) (less? b a)))

  (define (mix-hashes a b) (mod (+ (* a 65599) b 1) 4294967291))

  (define (make-pair-comparator cars cdrs)
    (checked 'make-pair-comparator cars)
    (checked 'make-pair-comparator cdrs)
    (new-comparator
      (lambda (object) (and (pair? object) ((type-test cars) (car object)) ((type-test cdrs) (cdr object))))
      (lambda (a b) (and ((equality cars) (car a) (car b)) ((equality cdrs) (cdr a) (cdr b))))
      (and (ordering cars) (ordering cdrs)
           (lambda (a b)
             (if ((equality cars) (car a) (car b))
                 ((ordering cdrs) (cdr a) (cdr b))
                 ((ordering cars) (car a) (car b)))))
      (and (hasher cars) (hasher cdrs)
           (lambda (pair) (mix-hashes ((hasher cars) (car pair)) ((hasher cdrs) (cdr pair)))))))

  (define (check-container who elements . procedures)
    (checked who elements)
    (for-each (lambda (f) ($require-procedure who f)) procedures))

  (define (make-list-comparator elements sequence? empty? head tail)
    ;; Calls DECIDE with what is left of A and B after their common prefix.
    (define (after-prefix decide a b)
      (if (and (not (empty? a)) (not (empty? b)) ((equality elements) (head a) (head b)))
          (after-prefix decide (tail a) (tail b))
          (decide a b)))
    (define (both-empty? a b) (and (empty? a) (empty? b)))
    (define (before? a b) (and (not (empty? b)) (or (empty? a) ((ordering elements) (head a) (head b)))))
    (check-container 'make-list-comparator elements sequence? empty? head tail)
    (new-comparator
      (lambda (object)
        (and (sequence? object)
             (let scan ([rest object])
               (or (empty? rest) (and ((type-test elements) (head rest)) (scan (tail rest)))))))
      (lambda (a b) (after-prefix both-empty? a b))
      (and (ordering elements) (lambda (a b) (after-prefix before? a b)))
      (and (hasher elements)
           (lambda (items)
             (do ([rest items (tail rest)] [hash 0 (mix-hashes hash ((hasher elements) (head rest)))])
                 ((empty? rest) hash))))))

  (define (make-vector-comparator elements sequence? size ref)
    (define (first-failure holds? count)
      (let scan ([index 0])
        (and (< index count) (if (holds? index) (scan (+ index 1)) index))))
    (define (first-difference a b)
      (first-failure (lambda (index) ((equality elements) (ref a index) (ref b index))) (size a)))
    (check-container 'make-vector-comparator elements sequence? size ref)
    (new-comparator
      (lambda (object)
        (and (sequence? object)
             (not (first-failure (lambda (index) ((type-test elements) (ref object index))) (size object)))))
      (lambda (a b) (and (= (size a) (size b)) (not (first-difference a b))))
      (and (ordering elements)
           (lambda (a b)
             (cond [(not (= (size a) (size b))) (< (size a) (size b))]
                   [(first-difference a b) => (lambda (index) ((ordering elements) (ref a index) (ref b index)))]
                   [else #f])))
      (and (hasher elements)
           (lambda (items)
             (do ([index 0 (+ index 1)] [hash 0 (mix-hashes hash ((hasher elements) (ref items index)))])
                 ((= index (size items)) hash)))))))
