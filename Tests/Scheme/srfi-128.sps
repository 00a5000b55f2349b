#!r6rs
;;; SRFI 128: comparators.
(import (except (rnrs) string-hash string-ci-hash symbol-hash) (srfi :128) (testing) (violations))

(define numbers (make-comparator real? = < number-hash))
(define unordered (make-comparator #t eq? #f #f))
(define default (make-default-comparator))

(check (map comparator? (list numbers <)) '(#t #f))
(check (map (lambda (c) (list (comparator-ordered? c) (comparator-hashable? c))) (list numbers unordered))
       '((#t #t) (#f #f)))
(check (map (lambda (f) (f numbers))
            (list comparator-type-test-predicate comparator-equality-predicate comparator-ordering-predicate
                  comparator-hash-function))
       (list real? = < number-hash))
(check (list (comparator-test-type numbers 'a) (comparator-check-type numbers 1)) '(#f #t))
(check (comparator-hash numbers 5) (number-hash 5))
(check (map (lambda (f) (f numbers 1 2 2)) (list =? <? >? <=? >=?)) '(#f #f #f #t #f))
(check (list (comparator-if<=> numbers 2 1 'less 'same 'more) (comparator-if<=> "a" "b" 'less 'same 'more))
       '(more less))

;; Each of ITEMS is before the next, equal to itself, and has a hash.
(define (check-ascending comparator . items)
  (check (apply <? comparator items) #t)
  (check (apply >? comparator (reverse items)) #t)
  (for-each (lambda (item)
              (check (list (comparator-test-type comparator item) (=? comparator item item) (<? comparator item item)
                           (integer? (comparator-hash comparator item)))
                     '(#t #t #f #t)))
            items))

(check-ascending (make-pair-comparator numbers numbers) '(1 . 5) '(2 . 0) '(2 . 1))
(check-ascending (make-vector-comparator numbers vector? vector-length vector-ref) '#() '#(9) '#(1 2) '#(1 3))
(check-ascending default #f #t)
(check-ascending default '#(b) '#(a a) '#(a b))
(check-ascending default #vu8(9) #vu8(1 2))
(check (list (=? default 1 1.0) (=? (make-eqv-comparator) 1 1.0) (=? default '(1) '#(1))) '(#t #f #f))

(check (map default-hash '(#\a "a" a 5)) (list (char-hash #\a) (string-hash "a") (symbol-hash 'a) (number-hash 5)))
(check (list (char-ci-hash #\A) (string-ci-hash "A")) (list (char-ci-hash #\a) (string-ci-hash "a")))
(check (= (boolean-hash #t) (boolean-hash #f)) #f)
(check (< -1 (hash-salt) (hash-bound)) #t)

(define-record-type coin (fields cents))
(comparator-register-default!
  (make-comparator coin? (lambda (a b) (= (coin-cents a) (coin-cents b)))
                   (lambda (a b) (< (coin-cents a) (coin-cents b))) coin-cents))
(check-ascending default (make-coin 5) (make-coin 10))
(check (=? default (list (make-coin 5)) (list (make-coin 5))) #t)

;;; Sickle only
;; The peer lacks these, or departs from the SRFI in them.
(check (=? (make-comparator real? #t < #f) 1 1.0) #t)
(check-ascending (make-list-comparator numbers list? null? car cdr) '() '(1) '(1 2) '(2))
(check-ascending default '() '(1 "a") '(1 "b") '(2))
(check-ascending (make-eq-comparator) 'a 'b)
(check-ascending (make-eqv-comparator) #\a #\b)
(check-ascending (make-equal-comparator) "a" "ab")

(check (default-hash '(1/2 #(2.0 1.0+0.0i))) (default-hash '(0.5 #(2 1))))
(check-ascending default '() '(1) #f #\a "a" 'a -inf.0 1 1+i +nan.0 '#() #vu8() (make-coin 1) car)
(check (eq? (<? default car cdr) (<? default cdr car)) #f)
(check-rejects (<? unordered 1 2) unordered)
(check-rejects (comparator-hash unordered 1) unordered)
(check-rejects (comparator-check-type numbers 'a) 'a)
(check-rejects (=? = 1 1) =)
(check-rejects (make-comparator 1 = < #f) 1)
(finish)
